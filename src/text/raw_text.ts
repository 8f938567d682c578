// Holds any bytes in a string, for the parsers. Each byte that is not valid UTF-8 becomes a lone
// surrogate (0xE9 becomes U+DCE9), which every codec refuses.
import { bytesToString, loneSurrogateIn } from "../engine/charset.ts";
import {
  encodeUtf8,
  encodeUtf8Into,
  isSurrogate,
  readUtf8,
  unitsToString,
  utf8Size,
  writeUtf8,
} from "../engine/utf8.ts";

const STRAY_BYTE_BASE = 0xdc00;

export function toRawText(bytes: Uint8Array): string {
  const valid = bytesToString(bytes, "utf-8");
  if (valid !== undefined) return valid;
  const units = new Uint16Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    // An invalid byte is returned negated.
    const code = readUtf8(bytes, at);
    if (code > 0xffff) {
      const pair = String.fromCodePoint(code);
      units[length++] = pair.charCodeAt(0);
      units[length++] = pair.charCodeAt(1);
    } else units[length++] = code < 0 ? STRAY_BYTE_BASE - code : code;
    at += utf8Size(code);
  }
  return unitsToString(units.subarray(0, length));
}

/**
 * Encodes as UTF-8, except that each lone surrogate becomes 0xFF, which is never valid UTF-8. To
 * avoid an allocation, pass `room`, with three bytes for each code unit.
 */
export function fromRawText(text: string, room?: Uint8Array): Uint8Array {
  if (loneSurrogateIn(text) < 0) {
    return room ? room.subarray(0, encodeUtf8Into(text, room)) : encodeUtf8(text);
  }
  return writeRawText(text, () => 0xff, room);
}

/** The very bytes that `toRawText` was given. */
export function originalBytesOf(text: string): Uint8Array {
  if (loneSurrogateIn(text) < 0) return encodeUtf8(text);
  return writeRawText(text, (surrogate) => surrogate - STRAY_BYTE_BASE);
}

function writeRawText(
  text: string,
  byteFor: (surrogate: number) => number,
  bytes: Uint8Array = new Uint8Array(3 * text.length),
): Uint8Array {
  let length = 0;
  for (const character of text) {
    const code = character.codePointAt(0)!;
    if (isSurrogate(code)) bytes[length++] = byteFor(code);
    else length = writeUtf8(bytes, length, code);
  }
  return bytes.subarray(0, length);
}

/** Converts a byte offset in the result of `fromRawText` to an index in its text. */
export function rawIndexOf(bytes: Uint8Array, offset: number): number {
  return toRawText(bytes.subarray(0, offset)).length;
}
