// Files that record their own end. One that lacks it has been cut short.
import { unitsToString } from "../engine/utf8.ts";
import { elementAt, INTEGER, LONG_FORM, OID, SEQUENCE } from "./der.ts";
import type { Remark } from "../text/problem.ts";
import { signatureLabel, sniffMediaType } from "./sniff.ts";

/** A file's end is looked for in this many of its last bytes, as some programs write after it. */
export const END_REACH = 0x1000;
// No signature of a file that records its end is longer, nor DER's two outer headers.
export const START_BYTES = 16;
// Deflate cannot expand by more (zlib's technical notes).
const MAX_DEFLATE_RATIO = 1032;
/** The smallest key, Ed25519's, has 44 bytes. Anything much shorter is DER only by chance. */
export const MIN_DER_BYTES = 24;
/** No key or certificate needs more than two bytes for its length. */
export const LONGEST_FORM = 0x82;

/** The size that a key or certificate in DER gives itself. Undefined for any other bytes. */
export function derSize(start: Uint8Array): number | undefined {
  const [tag, form] = start;
  if (tag !== SEQUENCE || form > LONGEST_FORM) return undefined;
  const { start: header, end: size } = elementAt(start);
  // Text such as "0.0" starts like short sequences, so another element must follow those.
  let at = header;
  while (form < LONG_FORM && start[at] === SEQUENCE && at < START_BYTES) at += 2;
  const isNested = [INTEGER, OID].includes(start[at]) || start[at] === SEQUENCE && form > LONG_FORM;
  return isNested && size >= MIN_DER_BYTES ? size : undefined;
}

/** How many bytes follow the file's end, given its last bytes as text; negative if it has none. */
type Surplus = (tail: string) => number;

/** For a file whose last record starts with `mark`, and is `size` bytes long. */
function afterRecord(mark: string, size: number): Surplus {
  return (tail) => tail.includes(mark) ? tail.length - tail.lastIndexOf(mark) - size : -1;
}

const SURPLUS: Record<string, Surplus> = {
  PNG: /* @__PURE__ */ afterRecord("IEND", 8),
  ZIP: /* @__PURE__ */ afterRecord("PK\x05\x06", 22),
  // A thumbnail has an end mark too, but the picture's own scan (FF DA) starts after that.
  JPEG: (tail) => afterRecord("\xff\xd9", 2)(tail.slice(tail.lastIndexOf("\xff\xda") + 1)),
};

/** The kind of file that starts so, if it is a known one. */
export function fileKindOf(start: Uint8Array): string | undefined {
  return derSize(start) === undefined ? signatureLabel(sniffMediaType(start)) : "DER";
}

/** Undefined for bytes that record no end. gzip's end can only be ruled out, and never proven. */
function surplusOf(start: Uint8Array, end: Uint8Array, size: number): number | undefined {
  const kind = fileKindOf(start);
  if (kind === "DER") return size - derSize(start)!;
  if (kind !== "gzip") return SURPLUS[kind!]?.(unitsToString(end.subarray(-END_REACH)));
  // The last four bytes are the unpacked size, low byte first.
  const unpacked = end.subarray(-4).reduceRight((sum, byte) => sum * 256 + byte, 0);
  return unpacked > MAX_DEFLATE_RATIO * size ? -1 : undefined;
}

/** Whether bytes are a file that ends exactly where they do. */
export function isWholeFile(bytes: Uint8Array): boolean {
  return surplusOf(bytes.subarray(0, START_BYTES), bytes, bytes.length) === 0;
}

/** A warning for a file that lacks its end. For a stream, give its last bytes and its size too. */
export function missingEnd(
  bytes: Uint8Array,
  end = bytes,
  size = bytes.length,
): Remark | undefined {
  const start = bytes.subarray(0, START_BYTES);
  if ((surplusOf(start, end, size) ?? 0) >= 0) return undefined;
  return { reason: `the ${fileKindOf(start)} data lacks its end, so it may be cut short` };
}
