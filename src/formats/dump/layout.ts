// The fast path for long hex dumps, whose rows are all laid out alike. Once one row has been parsed
// and checked, the following rows need only be compared with it, column by column.
import type { ByteBuffer } from "../../engine/byte_buffer.ts";
import { hexValue } from "../../engine/hex_digit.ts";
import { lazily } from "../../engine/lazily.ts";
import { unitsToString } from "../../engine/utf8.ts";
import type { DumpData, DumpRow } from "./line.ts";
import type { ByteOrder } from "../../text/problem.ts";

const DOT = 46;

const digitValues = /* @__PURE__ */ lazily(() =>
  Int16Array.from({ length: 256 }, (_, code) => hexValue(code))
);
/** What a text column shows for each byte. */
const shownAs = /* @__PURE__ */ lazily(() =>
  Uint8Array.from({ length: 256 }, (_, byte) => byte >= 32 && byte < 127 ? byte : DOT)
);

/** Columns count from the start of a line. */
export interface RowLayout {
  /** The row that the layout was taken from, with its line end. */
  model: Uint8Array;
  offsetAt: number;
  offsetEnd: number;
  /** Where each group of hex digits starts and ends. */
  groups: [number, number][];
  /** The column of each byte's first digit. */
  digitsAt: Int32Array;
  /** Where the text column starts, or -1. */
  textAt: number;
  /** The columns that are the same in every row. */
  fixed: Int32Array;
  /** Set while the byte order is unknown: only rows with the model's own bytes then match. */
  sameBytes: boolean;
}

/**
 * The layout of a hex row. Undefined unless the row is ASCII and its text column, if any, can be
 * located exactly. Without `order`, the layout matches only rows that repeat the same bytes.
 */
export function layoutOf(
  model: Uint8Array,
  { offset, offsetAt }: DumpRow,
  { groups, hasText }: DumpData,
  bytes: Uint8Array,
  order: ByteOrder | undefined,
): RowLayout | undefined {
  const line = unitsToString(model);
  if (!/^[\t -~]*\r?\n$/.test(line)) return undefined;
  const offsetEnd = offsetAt + offset.length;
  const digitsAt: number[] = [];
  const ranges: [number, number][] = [];
  let end = offsetEnd;
  for (const group of groups) {
    const start = line.indexOf(group, end);
    end = start + group.length;
    ranges.push([start, end]);
    for (let at = 0; at < group.length; at += 2) {
      digitsAt.push(order === "little" ? end - 2 - at : start + at);
    }
  }
  const shown = unitsToString(bytes.map((byte) => shownAs()[byte]));
  const textAt = hasText ? line.indexOf(shown, end) : -1;
  // Spaces at its edges may hide where the text column starts.
  if (hasText && (textAt < 0 || textAt !== line.lastIndexOf(shown) || shown !== shown.trim())) {
    return undefined;
  }
  const varies = new Set(order && digitsAt.flatMap((at) => [at, at + 1]));
  const fixed = Array.from(model.keys()).filter((at) =>
    !varies.has(at) && (at < offsetAt || at >= offsetEnd) &&
    (textAt < 0 || at < textAt || at >= textAt + shown.length)
  );
  return {
    model: new Uint8Array(model),
    offsetAt,
    offsetEnd,
    sameBytes: !order,
    groups: ranges,
    digitsAt: new Int32Array(digitsAt),
    textAt,
    fixed: new Int32Array(fixed),
  };
}

/**
 * Appends the bytes of the leading rows of `text` that match the layout, and returns the number of
 * rows. The first row must be at `offset`, and each further row must start where the last ended.
 */
export function readRows(
  { model, offsetAt, offsetEnd, digitsAt, textAt, fixed }: RowLayout,
  text: Uint8Array,
  offset: number,
  radix: number,
  output: ByteBuffer,
): number {
  const [values, shown] = [digitValues(), shownAs()];
  const size = digitsAt.length;
  const most = Math.floor(text.length / model.length);
  const bytes = output.reserve(most * size);
  let count = 0;
  for (; count < most; count++, offset += size) {
    const row = count * model.length;
    const written = output.length + count * size;
    // Becomes non-zero on any mismatch, which keeps branches out of the loops.
    let differs = 0;
    let rowOffset = 0;
    for (let at = row + offsetAt; at < row + offsetEnd; at++) {
      const value = values[text[at]];
      // One of the two is negative unless 0 <= value < radix.
      differs |= (value | radix - 1 - value) >> 8;
      rowOffset = rowOffset * radix + value;
    }
    for (let index = 0; index < fixed.length; index++) {
      differs |= text[row + fixed[index]] ^ model[fixed[index]];
    }
    for (let index = 0; index < size; index++) {
      const at = row + digitsAt[index];
      const byte = values[text[at]] << 4 | values[text[at + 1]];
      differs |= byte >> 8;
      if (textAt >= 0) differs |= text[row + textAt + index] ^ shown[byte & 255];
      bytes[written + index] = byte;
    }
    if (differs || rowOffset !== offset) break;
  }
  output.length += count * size;
  return count;
}
