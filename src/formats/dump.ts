// Hex dumps as xxd, hexdump, od, tcpdump and Wireshark print them. Offsets must prove the bytes.
import { checkDecodedSize } from "../engine/limits.ts";
import { bytesOfGroups, type DigitsPerByte, type DumpData, parseDumpData } from "./dump_line.ts";
import type { Excerpt } from "./excerpt.ts";
import { linesOf } from "./lines.ts";
import type { ByteOrder } from "./problem.ts";

export interface DumpOptions {
  digits: DigitsPerByte;
  byteOrder?: ByteOrder;
  /** The most bytes that repeat marks may expand it to. */
  maxBytes: number;
  warn(warning: string): void;
}

interface Row {
  /** Its index in the text. */
  start: number;
  offset: string;
  /** Whether the offset has a colon or `0x`, as no group of data has. */
  marked: boolean;
  /** What follows the offset. */
  rest: string;
  /** Whether a `*` line stands before it. */
  afterRepeat: boolean;
}

const OFFSET = /^[ \t]*(0x)?([\da-f]{4,16})(:| -|)(?=[ \t]|$)/i;
// OpenSSL puts a dash after the offset, and another after eight bytes.
const MIDDLE_DASH = /^((?: [\da-f]{2}){8})-/i;
// A prompt, or tcpdump's summary of the packet.
const MAX_TITLE_LINES = 8;
// od writes seven digits in octal or decimal, and six in hex.
const OD_OFFSET_DIGITS = 7;

function rowOf(line: string, start: number, afterRepeat: boolean): Row | undefined {
  const match = OFFSET.exec(line);
  if (!match) return undefined;
  const [whole, prefix, offset, colon] = match;
  return {
    start,
    offset,
    marked: !!(prefix || colon),
    rest: line.slice(whole.length).replace(MIDDLE_DASH, "$1 "),
    afterRepeat,
  };
}

function sizeOf({ groups }: DumpData, digits: DigitsPerByte): number {
  return groups.reduce((size, group) => size + group.length / digits, 0);
}

/** Whether the first column is offsets, and not a group of data like the others. */
function hasOffsets(first: Row, nextLine: string, digits: DigitsPerByte): boolean {
  const group = /^[ \t]+([\da-f]+)(?=\s|$)/i.exec(first.rest)?.[1];
  if (!group) return first.marked && /^[ \t]+[\da-f]{2}/i.test(first.rest);
  const data = parseDumpData(first.rest, digits);
  if (first.marked || data?.hasText || nextLine.trim() === "*") return true;
  const next = rowOf(nextLine, 0, false);
  const start = parseInt(first.offset, 16);
  if (next?.offset.length !== first.offset.length) {
    return start === 0 && first.rest.startsWith("  ");
  }
  if (group.length !== first.offset.length) return true;
  const step = parseInt(next.offset, 16) - start;
  const size = data ? sizeOf(data, digits) : 0;
  return step > 0 && (step === size || start === 0 && step % size === 0 && step <= 8 * size);
}

/** Where the dump's first line starts, if the text is a dump. */
export function findDump(text: string, digits: DigitsPerByte): number | undefined {
  let titles = 0;
  let first: Row | undefined;
  for (const line of linesOf(text)) {
    if (!line.text.trim()) continue;
    if (first) return hasOffsets(first, line.text, digits) ? first.start : undefined;
    first = rowOf(line.text, line.start, false);
    const isTitle = /[g-wyz]/i.test(line.text) && !/^\s*\S+(?: [\da-f]{2,16}){4}/i.test(line.text);
    if (!first && (!isTitle || ++titles > MAX_TITLE_LINES)) return undefined;
  }
  return first && hasOffsets(first, "", digits) ? first.start : undefined;
}

function rowsOf(source: Excerpt, start: number): Row[] {
  const rows: Row[] = [];
  let repeat: number | undefined;
  for (const line of linesOf(source.text, start)) {
    const content = line.text.trim();
    if (content === "*") repeat = line.start;
    if (content === "*" || !content || /^\d+ packets? [a-z ]+$/.test(content)) continue;
    const row = rowOf(line.text, line.start, repeat !== undefined);
    if (!row) {
      source.fail(
        "character",
        line.start,
        "this line of the dump has no offset; give one dump alone",
      );
    }
    rows.push(row);
    repeat = undefined;
  }
  if (repeat !== undefined) {
    source.fail("length", repeat, 'the dump is cut short: no offset follows its "*"');
  }
  return rows;
}

/** Each row's place in the bytes, or the index of the first row whose offset does not fit. */
function placesOf(
  rows: Row[],
  lines: DumpData[],
  radix: number,
  digits: DigitsPerByte,
): number[] | number {
  const valid = new RegExp(`^[${"0123456789abcdef".slice(0, radix)}]+$`, "i");
  const places = rows.map(({ offset }) => valid.test(offset) ? parseInt(offset, radix) : NaN);
  const misfit = places.findIndex((place, index) => {
    if (!index) return Number.isNaN(place);
    const step = place - places[index - 1];
    const size = sizeOf(lines[index - 1], digits);
    if (rows[index].afterRepeat) return !(step > size && step % size === 0);
    // The closing offset may cut the zeros that fill a last word.
    const filler = index === lines.length ? lines[index - 1].groups[0].length / digits : 1;
    return !(step <= size && step > size - filler);
  });
  return misfit < 0 ? places.map((place) => place - places[0]) : misfit;
}

function provePlaces(
  source: Excerpt,
  rows: Row[],
  lines: DumpData[],
  options: DumpOptions,
): number[] {
  const { marked, offset } = rows[0];
  const fromOd = !marked && offset.length === OD_OFFSET_DIGITS;
  const radices = fromOd ? [8, 10, 16] : marked ? [16, 10] : [16];
  const results = radices.map((radix) => placesOf(rows, lines, radix, options.digits));
  const fitting = results.filter((result): result is number[] => typeof result !== "number");
  if (!fitting.length) {
    const { start } = rows[Math.max(...results as number[])];
    source.fail(
      "length",
      start,
      "this offset does not follow from the bytes before it: a line is missing or changed, or the dump is not in hex",
    );
  }
  const [places, ...others] = fitting;
  if (others.some((other) => `${other}` !== `${places}`)) {
    // hexdump writes words with offsets in hex, and `od -Ad` is as likely as not to be meant.
    const inWords = lines[0].groups[0].length > options.digits;
    if (fromOd && (inWords || typeof results[1] !== "number")) {
      source.fail(
        "ambiguous",
        rows[0].start,
        'the offsets fit more than one radix, so a "*" has two readings; dump it again with -v',
      );
    }
    options.warn(
      `the offsets after "*" were read in ${fromOd ? "octal" : "hex"}, the tool's default`,
    );
  }
  return places;
}

function proveOrder(
  source: Excerpt,
  rows: Row[],
  lines: DumpData[],
  options: DumpOptions,
): ByteOrder {
  const { digits, byteOrder } = options;
  const orders = (byteOrder ? [byteOrder] : ["big", "little"] as const)
    .filter((order) => lines.every((line) => line.orders.includes(order)));
  if (!orders.length) {
    source.fail("character", rows[0].start, "the dump's text column contradicts its byte order");
  }
  const wordBytes = lines[0].groups[0].length / digits;
  // Pairs are the default of xxd and tcpdump, which write bytes in order.
  const [{ marked, rest }] = rows;
  const flushRight = rows.length === 1 && lines[0].groups.length === 1 && rest.startsWith("   ");
  const mayBeSwapped = !marked || flushRight || wordBytes === 4 || wordBytes === 8;
  const differs = ({ groups }: DumpData): boolean =>
    `${bytesOfGroups(groups, digits, "big")}` !== `${bytesOfGroups(groups, digits, "little")}`;
  if (orders.length === 1 || !mayBeSwapped || !lines.some(differs)) return orders[0];
  return source.fail(
    "ambiguous",
    rows[0].start,
    "the dump's words have two readings: bytes swapped, as hexdump, od and xxd -e show them, or in order",
    [{ byteOrder: "little" }, { byteOrder: "big" }],
  );
}

/** The bytes of the dump that `findDump` found at `start`. */
export function parseDump(source: Excerpt, start: number, options: DumpOptions): Uint8Array {
  const { digits, maxBytes, warn } = options;
  const rows = rowsOf(source, start);
  const closed = !rows[rows.length - 1].rest.trim();
  const lines = (closed ? rows.slice(0, -1) : rows).map(({ start, marked, rest }) => {
    // od pads only numbers that are not hex.
    const padded = closed && !marked && rows[0].offset.length < 8 && /^ {2}(?!\w\w \w)/.test(rest);
    return !padded && parseDumpData(rest, digits) ||
      source.fail(
        "character",
        start,
        "what follows this offset is not whole bytes in hex, or its text column does not match them",
      );
  });
  const places = provePlaces(source, rows, lines, options);
  const order = proveOrder(source, rows, lines, options);
  const size = places[rows.length - 1] + (closed ? 0 : sizeOf(lines[lines.length - 1], digits));
  checkDecodedSize(size, maxBytes);
  const bytes = new Uint8Array(size);
  lines.forEach(({ groups }, index) => {
    const line = bytesOfGroups(groups, digits, order);
    const end = places[index + 1] ?? size;
    for (let at = places[index]; at < end; at++) {
      bytes[at] = line[(at - places[index]) % line.length];
    }
    if (line.slice(end - places[index]).some(Boolean)) {
      source.fail(
        "length",
        rows[index + 1].start,
        "the last offset leaves out bytes of the line before it",
      );
    }
  });
  if (/[^0]/.test(rows[0].offset)) {
    if (start) {
      source.fail(
        "character",
        0,
        "the dump does not start at offset 0, so this line above it may be a damaged part",
      );
    }
    warn("the dump does not start at offset 0");
  }
  return bytes;
}
