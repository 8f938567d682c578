// uuencode: `begin MODE NAME`, lines that each start with their length, and `end`. Its other form is
// `begin-base64 MODE NAME`, lines of base64, and `====`.
import { base64 } from "../../codecs/base64/presets.ts";
import { ByteBuffer } from "../../engine/byte_buffer.ts";
import { decodeUtf8, unitsToString } from "../../engine/utf8.ts";
import { endOf, type Line, lineAt, linesOf } from "../../text/lines.ts";

export interface UuHeader {
  /** Where `begin` stands, and the indent or the marks of a quotation before it. */
  at: number;
  margin: string;
  name: string;
  isBase64: boolean;
}

export interface UuBlock {
  /** The range of its lines, with the one that closes it. */
  start: number;
  end: number;
  /** The range of each line's symbols, and the start of the first line that is not the block's. */
  lines: [start: number, end: number][];
  stop: number;
  /** Unset where nothing but the header speaks for a block. After a fault, those before it. */
  bytes?: Uint8Array;
  fault?: string;
  /** What to write in its range for other bytes. */
  write(bytes: Uint8Array): string;
}

/** Every header in the classic form starts with one of these. */
export const UU_MARKERS: readonly string[] = /* @__PURE__ */ "0 1 2 3 4 5 6 7".split(" ")
  .map((digit) => `begin ${digit}`).concat("begin-encoded");
/** No header is longer in UTF-8. */
export const MAX_UU_HEADER = 1000;
/** The code of the last symbol. So the small letters of `end` are none. */
export const LAST_UU_SYMBOL = 0x60;

const HEADER = /begin(-base64)?(-encoded)? [0-7]{1,6} ([^\r\n]{1,300})(?=[\r\n])/g;
const MARGIN = /(?:^|[\r\n])\ufeff?([ \t>#+]{0,40})$/;
// One more than the longest margin with what stands before it.
const MARGIN_REACH = 43;
const BASE64_LINE = /^[A-Za-z\d+/]*={0,2}[ \t]*$/;
// A line that is too long to be a word.
const MORE_BASE64 = /^\W*[A-Za-z\d+/]{20,}=*$/;
const FIRST_SYMBOL = 0x20;
const LINE_BYTES = 45;

const CUT_SHORT = "the block is cut short: its end line is missing";
const DAMAGED = "a line of the block has lost or gained characters";

export function* uuHeadersIn(text: string): Generator<UuHeader> {
  for (const { 1: inBase64, 2: isNameEncoded, 3: written, index } of text.matchAll(HEADER)) {
    const margin = MARGIN.exec(text.slice(Math.max(0, index! - MARGIN_REACH), index))?.[1];
    if (margin === undefined) continue;
    const name = isNameEncoded && base64.isValid(written)
      ? decodeUtf8(base64.decode(written))
      : written.trim();
    yield { at: index!, margin, name, isBase64: !!inBase64 };
  }
}

/** A space and a backtick are both zero, and so is a symbol that is missing. */
function valueAt(line: string, at: number): number {
  return line.charCodeAt(at) - FIRST_SYMBOL & 63;
}

/** `mayBeStripped` says that the line may have lost the spaces at its end. */
function classicBytes(line: string, mayBeStripped: boolean): Uint8Array | undefined {
  const bytes = new Uint8Array(valueAt(line, 0));
  const isShort = !mayBeStripped && bytes.length && line.length - 1 < bytes.length * 4 / 3;
  if (isShort || line.trimEnd().length - 1 > Math.ceil(bytes.length / 3) * 4) return undefined;
  for (let at = 0; at < bytes.length; at++) {
    const [symbol, shift] = [1 + at + Math.floor(at / 3), 2 + at % 3 * 2];
    bytes[at] = valueAt(line, symbol) << shift | valueAt(line, symbol + 1) >> 6 - shift;
  }
  return bytes;
}

function base64Bytes(line: string): Uint8Array | undefined {
  const isWhole = BASE64_LINE.test(line) && line.trim().length % 4 === 0 && base64.isValid(line);
  return isWhole ? base64.decode(line) : undefined;
}

function classicLine(bytes: Uint8Array, zero: string): string {
  const values = [bytes.length];
  for (let at = 0; at < bytes.length; at += 3) {
    const group = bytes[at] << 16 | bytes[at + 1] << 8 | bytes[at + 2];
    values.push(group >> 18, group >> 12 & 63, group >> 6 & 63, group & 63);
  }
  return unitsToString(Uint8Array.from(values, (value) => value + FIRST_SYMBOL))
    .replace(/ /g, zero);
}

/** The lines from `from` on that have only the block's symbols, without their margin. */
function bodyOf(text: string, from: number, { margin, isBase64 }: UuHeader): Line[] {
  const symbols = isBase64 ? BASE64_LINE : /^[ -`]*$/;
  const body: Line[] = [];
  for (const { text: whole, start, next } of linesOf(text, from)) {
    const line = whole.slice(margin.length);
    // The base64 below a damaged line must not pass for a value of its own.
    const isInside = symbols.test(line) ||
      isBase64 && !/^(?:====|begin)/.test(line) && MORE_BASE64.test(lineAt(text, next).text);
    if (!whole.startsWith(margin.trimEnd()) || !isInside) break;
    body.push({ text: line, start: start + whole.length - line.length, next });
  }
  return body;
}

export function uuBlockOf(text: string, header: UuHeader): UuBlock {
  const { margin, isBase64 } = header;
  const first = lineAt(text, header.at);
  const body = bodyOf(text, first.next, header);
  const last = lineAt(text, body[body.length - 1]?.next ?? first.next);
  const isClosed = last.text.trimEnd() === margin + (isBase64 ? "====" : "end");
  const hasBackticks = body.some(({ text }) => text.includes("`"));
  // A mailer that strips the spaces of one line strips those of all.
  const mayBeStripped = !hasBackticks && !body.some(({ text }) => text.endsWith(" "));
  const read = isBase64 ? base64Bytes : classicBytes;
  const output = new ByteBuffer();
  const lines: UuBlock["lines"] = [];
  let isDamaged = false;
  for (const line of body) {
    // With no end line, a heading in capitals would pass for a line without its spaces.
    const bytes = read(line.text, mayBeStripped && isClosed);
    if (!bytes) isDamaged = true;
    else if (!isDamaged) output.add(bytes);
    if (bytes?.length) lines.push([line.start + (isBase64 ? 0 : 1), endOf(line)]);
  }
  const start = body[0]?.start ?? first.next + margin.length;
  const gap = text.slice(endOf(first), first.next) + margin;
  const zero = !hasBackticks && body.some(({ text }) => / |^$/.test(text)) ? " " : "`";
  return {
    start,
    end: isClosed ? endOf(last) : lines[lines.length - 1]?.[1] ?? start,
    lines,
    stop: last.start,
    bytes: lines.length || isClosed ? output.lend() : undefined,
    fault: !isClosed ? CUT_SHORT : isDamaged ? DAMAGED : undefined,
    write(bytes) {
      const size = isBase64 && lines.length > 1 ? (lines[0][1] - lines[0][0] >> 2) * 3 : LINE_BYTES;
      const written: string[] = [];
      for (let at = 0; at < bytes.length; at += size) {
        const piece = bytes.subarray(at, at + size);
        written.push(isBase64 ? base64.encode(piece) : classicLine(piece, zero));
      }
      return written.concat(isBase64 ? "====" : [zero, "end"]).join(gap);
    },
  };
}
