// Telling compressed data by its first bytes.
import { unitsToString } from "../engine/utf8.ts";

export type Compression = "gzip" | "zlib" | "deflate";

/** Supplied by a front end, as the library has no package. */
export interface Packer {
  /** Gives the fault of bytes that are not whole and undamaged, and "too large" past `maxBytes`. */
  inflate(
    bytes: Uint8Array,
    format: Compression,
    maxBytes: number,
  ): Uint8Array | "too large" | { fault: string };
  /** Compresses in the format, and at the level, of the data `old`. */
  deflate(bytes: Uint8Array, old: Uint8Array): Uint8Array;
}

// Compressors write data up to this size as one block, unless they were made to flush.
const ONE_BLOCK = 4096;

/** The format to try, by its header. Raw deflate has none, but never starts like gzip or zlib. */
export function compressionOf([first, second]: Uint8Array): Compression {
  if (first === 0x1f && second === 0x8b) return "gzip";
  // A zlib header has method 8, a window of at most 32 KiB, and is a multiple of 31 (RFC 1950).
  return (first & 0x8f) === 8 && (first << 8 | second) % 31 === 0 ? "zlib" : "deflate";
}

/** Whether bytes start as gzip, or as zlib with its usual first byte: any other may be chance. */
export function looksCompressed(bytes: Uint8Array): boolean {
  const format = compressionOf(bytes);
  return format === "gzip" ? bytes[2] === 8 : format === "zlib" && bytes[0] === 0x78;
}

/** Formats that we cannot unpack, by their magic numbers. */
export const OTHER_FORMATS: readonly [name: string, start: string, rest?: RegExp][] = [
  ["zstd", "\x28\xb5\x2f\xfd"],
  ["xz", "\xfd7zXZ\0"],
  // A block size, and then a block or the end of an empty stream.
  ["bzip2", "BZh", /^...[1-9](?:1AY&SY|.rE8P\x90)/s],
];
// This much of its start tells each.
const MAGIC_BYTES = 10;

/** The name of another format that bytes start as. Each is also the name of its program. */
export function otherCompressionOf(bytes: Uint8Array): string | undefined {
  const start = unitsToString(bytes.subarray(0, MAGIC_BYTES));
  return OTHER_FORMATS.find(([, magic, rest]) =>
    start.startsWith(magic) && (rest?.test(start) ?? true)
  )?.[0];
}

/** A quick test of the first block's header (RFC 1951 §3.2.3), which most random bytes fail. */
export function mayBeDeflate(bytes: Uint8Array): boolean {
  // Bit 0 marks the final block, and the next two are its type. Type 3 is reserved; type 0, stored,
  // is followed by a length and its complement.
  const type = bytes[0] >> 1 & 3;
  if (type === 0) return (bytes[1] ^ bytes[3]) === 0xff;
  // Go ends every stream with an empty stored block, and a flush writes one too.
  const hasEmptyBlock = (): boolean => unitsToString(bytes).includes("\0\0\xff\xff");
  return type !== 3 && (!!(bytes[0] & 1) || bytes.length > ONE_BLOCK || hasEmptyBlock());
}

/** The level that a header records: the fastest, the best, or else the usual one. */
export function levelOf(bytes: Uint8Array): 1 | 6 | 9 {
  const format = compressionOf(bytes);
  // gzip's ninth byte is 4 or 2 for them (RFC 1952), and the top bits of zlib's second 0 or 3.
  if (format === "gzip") return bytes[8] === 4 ? 1 : bytes[8] === 2 ? 9 : 6;
  return format === "zlib" ? ([1, 6, 6, 9] as const)[bytes[1] >> 6] : 6;
}

/** Ten bytes, then what the flags announce: an extra field, a name, a comment and a checksum. */
export function gzipHeaderLength(bytes: Uint8Array): number {
  const [checksum, extra, name, comment] = [2, 4, 8, 16].map((flag) => bytes[3] & flag);
  let length = extra ? 12 + bytes[10] + 256 * bytes[11] : 10;
  for (const isPresent of [name, comment]) if (isPresent) length = bytes.indexOf(0, length) + 1;
  return length + (checksum ? 2 : 0);
}
