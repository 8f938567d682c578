// Strings to bytes and back, exactly or not at all.
import { checkString, viewBytes } from "./arguments.ts";
import type { ByteSource, Charset } from "./types.ts";
import { decodeUtf8, encodeUtf8, readUtf8, unitsToString, utf8Size } from "./utf8.ts";

export type CanonicalCharset = "utf-8" | "utf-16le" | "utf-16be" | "latin1";

export const CHARSETS: readonly CanonicalCharset[] = ["utf-8", "utf-16le", "utf-16be", "latin1"];

export function resolveCharset(charset?: string): CanonicalCharset {
  if (charset === undefined) return "utf-8";
  // Rules are smaller than a table of spellings, and every bundle holds this.
  const name = checkString(charset, "charset").toLowerCase().replace(/[-_]/g, "")
    .replace("utf", "utf-").replace("iso8859", "latin").replace(/16$/, "16le") as CanonicalCharset;
  if (!CHARSETS.includes(name)) {
    throw new RangeError(`charset must be one of ${CHARSETS.join(", ")}`);
  }
  return name;
}

/** The index of the first lone surrogate, or -1. */
export function loneSurrogateIn(text: string): number {
  if ((text as { isWellFormed?(): boolean }).isWellFormed?.()) return -1;
  // No `u` flag: with it, WebKit misses some, and Babel's rewrite finds others a place too early.
  const surrogates = /[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udfff]/g;
  for (let found; (found = surrogates.exec(text));) if (found[0].length === 1) return found.index;
  return -1;
}

/** `offset` is where the string stands in a longer text, for the error message. */
export function stringToBytes(text: string, charset: CanonicalCharset, offset = 0): Uint8Array {
  const check = (what: string, index: number): void => {
    if (index < 0) return;
    throw new TypeError(`The ${what} at index ${offset + index} cannot be written in ${charset}`);
  };
  if (charset === "utf-8") {
    check("lone surrogate", loneSurrogateIn(text));
    return encodeUtf8(text);
  }
  if (charset === "latin1") {
    check("character", text.search(/[\u0100-\uffff]/));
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
