// Strings to bytes and back, exactly or not at all.
import { utf8Decoder, utf8Encoder } from "./workspace/memory.ts";
import { checkString, viewBytes } from "./arguments.ts";
import type { ByteSource, Charset } from "./types.ts";
import { readUtf8, utf8Size } from "./utf8.ts";

export type CanonicalCharset = "utf-8" | "utf-16le" | "utf-16be" | "latin1";

export const CHARSETS: readonly CanonicalCharset[] = ["utf-8", "utf-16le", "utf-16be", "latin1"];

const LONE_SURROGATE = /\p{Cs}/u;

export function resolveCharset(charset: string = "utf-8"): CanonicalCharset {
  const name = checkString(charset, "charset").toLowerCase();
  const wanted = name === "utf8" ? "utf-8" : name === "utf-16" ? "utf-16le" : name;
  const found = CHARSETS.find((known) => known === wanted);
  if (!found) throw new RangeError(`charset must be one of ${CHARSETS.join(", ")}`);
  return found;
}

function loneSurrogateIn(text: string): number {
  return (text as { isWellFormed?(): boolean }).isWellFormed?.() ? -1 : text.search(LONE_SURROGATE);
}

/** `offset` is where the string stands in a longer text, for the error message. */
export function stringToBytes(text: string, charset: CanonicalCharset, offset = 0): Uint8Array {
  const latin1 = charset === "latin1";
  const utf8 = charset === "utf-8";
  const bad = utf8 ? loneSurrogateIn(text) : latin1 ? text.search(/[\u0100-\uffff]/) : -1;
  if (bad >= 0) {
    const what = utf8 ? "lone surrogate" : "character";
    throw new TypeError(`The ${what} at index ${offset + bad} cannot be written in ${charset}`);
  }
  if (utf8) return utf8Encoder.encode(text);
  const bytes = new Uint8Array(latin1 ? text.length : 2 * text.length);
  const low = charset === "utf-16be" ? 1 : 0;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    bytes[latin1 ? index : 2 * index + low] = unit;
    if (!latin1) bytes[2 * index + 1 - low] = unit >> 8;
  }
  return bytes;
}

export function toBytes(data: ByteSource | string, charset?: Charset): Uint8Array {
  return typeof data === "string" ? stringToBytes(data, resolveCharset(charset)) : viewBytes(data);
}

/** The text of the bytes, or the offset of the first byte that is not valid. */
export function bytesToString(bytes: Uint8Array, charset: CanonicalCharset): string | number {
  if (charset === "utf-8") {
    const text = utf8Decoder.decode(bytes);
    if (!text.includes("\ufffd")) return text;
    for (let at = 0, code; at < bytes.length; at += utf8Size(code)) {
      if ((code = readUtf8(bytes, at)) < 0) return at;
    }
    return text;
  }
  // TextDecoder's "latin1" is windows-1252, and its UTF-16 is missing from some builds.
  const low = charset === "utf-16be" ? 1 : 0;
  const units = charset === "latin1" ? bytes : new Uint16Array(bytes.length >> 1)
    .map((_, index) => bytes[2 * index + low] | bytes[2 * index + 1 - low] << 8);
  let text = "";
  // Many more arguments than this overflow the stack.
  for (let at = 0; at < units.length; at += 8192) {
    text += String.fromCharCode.apply(null, units.subarray(at, at + 8192) as unknown as number[]);
  }
  const bad = loneSurrogateIn(text);
  if (bad >= 0) return 2 * bad;
  return units !== bytes && bytes.length % 2 ? bytes.length - 1 : text;
}
