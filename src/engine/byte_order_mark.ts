import type { CanonicalCharset } from "./charset.ts";

/** The charset that a leading byte-order mark names. */
export function charsetByMark(bytes: Uint8Array): CanonicalCharset | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? "utf-8" : undefined;
}
