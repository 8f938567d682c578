// One line of a hex dump: an offset, groups of digits, and perhaps the same bytes as text.
import { hexValue } from "../../engine/hex_digit.ts";
import type { ByteOrder } from "../../text/problem.ts";

/** 2 for hex, and 8 for bits. */
export type DigitsPerByte = 2 | 8;

export interface DumpRow {
  offset: string;
  /** Where the offset's digits start in the line. */
  offsetAt: number;
  /** Whether the offset has `0x`, a colon or a dash, and so cannot be mistaken for data. */
  marked: boolean;
  /** What follows the offset. */
  rest: string;
}

export interface DumpData {
  /** The runs of digits, such as `["706c", "756d"]`. */
  groups: string[];
  /** The byte orders within a group that the line allows. */
  orders: ByteOrder[];
  /** Whether the line ends in a text column that matches its bytes. */
  hasText: boolean;
}

const SPACE = 32;
const DOT = 46;
const BOTH_ORDERS: ByteOrder[] = ["big", "little"];
// The text column may start at any gap of two spaces. Each try reads the whole line, and a real
// dump has few such gaps.
const MAX_TEXT_TRIES = 8;

// Captures the indent with any `0x`, the `0x` alone, the digits, and any ":" or " -" after them.
const OFFSET = /^([ \t]*(0x)?)([\da-f]{4,16})(:| -|)(?=[ \t]|$)/i;
// OpenSSL puts a dash after the offset, and another after eight bytes.
const MIDDLE_DASH = /^((?: [\da-f]{2}){8})-/i;

/** Splits a line into its offset and the rest. Undefined if it starts with no offset. */
export function rowOf(written: string): DumpRow | undefined {
  // Web pages keep a dump's columns with no-break spaces.
  const line = written.replace(/\u00a0/g, " ");
  const match = OFFSET.exec(line);
  if (!match) return undefined;
  const [whole, before, prefix, offset, colon] = match;
  const rest = line.slice(whole.length).replace(MIDDLE_DASH, "$1 ");
  return { offset, offsetAt: before.length, marked: !!(prefix || colon), rest };
}

export function sizeOf({ groups }: DumpData, digits: DigitsPerByte): number {
  return groups.reduce((size, group) => size + group.length / digits, 0);
}

export function bytesOfGroups(groups: string[], digits: DigitsPerByte, order: ByteOrder): number[] {
  const bytes: number[] = [];
  for (const group of groups) {
    for (let index = 0; index < group.length; index += digits) {
      const at = order === "big" ? index : group.length - digits - index;
      let byte = 0;
      for (let digit = at; digit < at + digits; digit++) {
        byte = byte << 8 / digits | hexValue(group.charCodeAt(digit));
      }
      bytes.push(byte);
    }
  }
  return bytes;
}

/**
 * Whether a text column, given without its spaces, shows these bytes. Tools show the byte 0x20 as a
 * space or as a dot, so both are tried.
 */
function columnShowsBytes(shown: string, bytes: number[], groupBytes: number): boolean {
  return [true, false].some((dropsSpaces) => {
    const kept = dropsSpaces ? bytes.filter((byte) => byte !== SPACE) : bytes;
    // od fills its last word with zeros, which the column leaves out.
    const filler = kept.length - shown.length;
    return filler >= 0 && filler < groupBytes &&
      kept.every((byte, at) =>
        at < shown.length
          ? shown.charCodeAt(at) === (byte > SPACE && byte < 127 ? byte : DOT)
          : byte === 0
      );
  });
}

/** The groups, with the byte orders in which `column` shows them. Undefined if there is none. */
function matchTextColumn(
  groups: string[],
  column: string,
  digits: DigitsPerByte,
): DumpData | undefined {
  const shown = column.replace(/ +/g, "").replace(/[^!-~]/g, ".");
  // hexdump frames the column as `|text|`, and od as `>text<`.
  const columns = /^(?:\|.*\||>.*<)$/.test(shown) ? [shown.slice(1, -1), shown] : [shown];
  const orders = BOTH_ORDERS.filter((order) => {
    const bytes = bytesOfGroups(groups, digits, order);
    return columns.some((text) => columnShowsBytes(text, bytes, groups[0].length / digits));
  });
  return orders.length ? { groups, orders, hasText: true } : undefined;
}

/**
 * Parses what follows an offset: groups of digits, and perhaps a text column that matches them.
 * Undefined for anything else.
 */
export function parseDumpData(line: string, digits: DigitsPerByte): DumpData | undefined {
  const text = line.trimEnd();
  const pattern = digits === 2 ? /([ \t]+)([\da-f]+)(?=\s|$)/iy : /([ \t]+)([01]+)(?=\s|$)/y;
  const groups: string[] = [];
  const gaps: number[] = [];
  let end = 0;
  let tries = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    if (match[2].length % digits) break;
    groups.push(match[2]);
    gaps.push(match[1].length);
    end = pattern.lastIndex;
    if (text.startsWith("  ", end) && tries++ < MAX_TEXT_TRIES) {
      const data = matchTextColumn(groups, text.slice(end).trim(), digits);
      if (data) return narrowOrderByAlignment(data, gaps);
    }
  }
  if (!groups.length) return undefined;
  if (end < text.length) return matchTextColumn(groups, text.slice(end).trim(), digits);
  // Wide gaps mean right-aligned decimal numbers, or a text column that did not match the bytes.
  const inner = gaps.slice(1);
  const padded = inner.some((gap) => gap > 2) || inner.length > 0 && inner.every((gap) => gap > 1);
  const even = groups.slice(0, -1).every(({ length }) => length === groups[0].length);
  return padded || !even
    ? undefined
    : narrowOrderByAlignment({ groups, orders: BOTH_ORDERS, hasText: false }, gaps);
}

/** A short last group reveals the byte order: xxd aligns it left, and `xxd -e` right. */
function narrowOrderByAlignment(data: DumpData, gaps: number[]): DumpData {
  const { groups, orders } = data;
  const last = groups.length - 1;
  if (orders.length < 2 || groups[last].length >= groups[0].length) return data;
  if (gaps[last] === 1) return { ...data, orders: ["big"] };
  const flushRight = gaps[last] + groups[last].length === 1 + groups[0].length;
  return flushRight ? { ...data, orders: ["little"] } : data;
}
