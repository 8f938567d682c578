// Telling compressed data by its first bytes.
import { unitsToString } from "../engine/utf8.ts";

export type Compression = "gzip" | "zlib" | "deflate";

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
