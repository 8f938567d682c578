// Strings to bytes and back, exactly or not at all.
import { checkString, viewBytes } from "./arguments.ts";
import type { ByteSource, Charset } from "./types.ts";
import { decodeUtf8, encodeUtf8, readUtf8, unitsToString, utf8Size } from "./utf8.ts";

export type CanonicalCharset = "utf-8" | "utf-16le" | "utf-16be" | "latin1";

export const CHARSETS: readonly CanonicalCharset[] = ["utf-8", "utf-16le", "utf-16be", "latin1"];

/** Each name that a charset goes by, in lower case and without `-` or `_`. */
const SPELLINGS: readonly [string, CanonicalCharset][] = [
  ["utf8", "utf-8"],
  ["utf16", "utf-16le"],
  ["utf16le", "utf-16le"],
  ["utf16be", "utf-16be"],
  ["latin1", "latin1"],
  ["iso88591", "latin1"],
];

export function resolveCharset(charset?: string): CanonicalCharset {
  if (charset === undefined) return "utf-8";
  const name = checkString(charset, "charset").toLowerCase().replace(/[-_]/g, "");
  const known = SPELLINGS.find(([spelling]) => spelling === name);
  if (!known) throw new RangeError(`charset must be one of ${CHARSETS.join(", ")}`);
  return known[1];
}

/** The index of the first lone surrogate, or -1. */
export function loneSurrogateIn(text: string): number {
  if ((text as { isWellFormed?(): boolean }).isWellFormed?.()) return -1;
  // Blanks in place of the pairs keep the indices.
  return text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, "  ").search(/[\ud800-\udfff]/);
}

/** `offset` is where the string stands in a longer text, for the error message. */
export function checkWellFormed(text: string, offset = 0): void {
  const index = loneSurrogateIn(text);
  if (index >= 0) {
    throw new TypeError(`The lone surrogate at index ${offset + index} cannot be written in utf-8`);
  }
}

export function stringToBytes(text: string, charset: CanonicalCharset, offset = 0): Uint8Array {
  if (charset === "utf-8") {
    checkWellFormed(text, offset);
    return encodeUtf8(text);
  }
  if (charset === "latin1") {
    const wide = text.search(/[\u0100-\uffff]/);
    if (wide >= 0) {
      throw new TypeError(`The character at index ${offset + wide} cannot be written in latin1`);
    }
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    return bytes;
  }
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let index = 0; index < text.length; index++) {
    view.setUint16(2 * index, text.charCodeAt(index), charset === "utf-16le");
  }
  return new Uint8Array(view.buffer);
}

export function toBytes(data: ByteSource | string, charset?: Charset): Uint8Array {
  return typeof data === "string" ? stringToBytes(data, resolveCharset(charset)) : viewBytes(data);
}

/** TextDecoder's UTF-16 is missing from some builds. */
function readUtf16(bytes: Uint8Array, charset: CanonicalCharset): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length >> 1);
  return unitsToString(units.map((_, at) => view.getUint16(2 * at, charset === "utf-16le")));
}

/** How many of the bytes, from the start, are valid text. */
export function validLength(bytes: Uint8Array, charset: CanonicalCharset): number {
  if (charset === "latin1") return bytes.length;
  if (charset !== "utf-8") {
    const text = readUtf16(bytes, charset);
    const lone = loneSurrogateIn(text);
    return 2 * (lone < 0 ? text.length : lone);
  }
  let at = 0;
  while (at < bytes.length) {
    const code = readUtf8(bytes, at);
    if (code < 0) break;
    at += utf8Size(code);
  }
  return at;
}

/** The text of the bytes, or undefined if they are not valid in the charset. */
export function bytesToString(bytes: Uint8Array, charset: CanonicalCharset): string | undefined {
  // TextDecoder's "latin1" is windows-1252.
  if (charset === "latin1") return unitsToString(bytes);
  if (charset === "utf-8") {
    const text = decodeUtf8(bytes);
    const valid = !text.includes("\ufffd") || validLength(bytes, charset) === bytes.length;
    return valid ? text : undefined;
  }
  const text = readUtf16(bytes, charset);
  return bytes.length % 2 === 0 && loneSurrogateIn(text) < 0 ? text : undefined;
}
