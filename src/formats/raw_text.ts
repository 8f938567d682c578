// A file's bytes as a string and back, losing nothing: each byte that is not UTF-8 becomes a lone
// surrogate, which no codec takes.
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

const STRAY_BYTES = 0xdc00;

export function toRawText(bytes: Uint8Array): string {
  const valid = bytesToString(bytes, "utf-8");
  if (valid !== undefined) return valid;
  const units = new Uint16Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    const code = readUtf8(bytes, at);
    if (code > 0xffff) {
      const pair = String.fromCodePoint(code);
      units[length++] = pair.charCodeAt(0);
      units[length++] = pair.charCodeAt(1);
    } else units[length++] = code < 0 ? STRAY_BYTES - code : code;
    at += utf8Size(code);
  }
  return unitsToString(units.subarray(0, length));
}

/**
 * Every lone surrogate becomes the byte 0xFF, which is in no UTF-8. `room`, of three bytes for each
 * code unit, saves a new array.
 */
export function fromRawText(text: string, room?: Uint8Array): Uint8Array {
  if (loneSurrogateIn(text) < 0) {
    return room ? room.subarray(0, encodeUtf8Into(text, room)) : encodeUtf8(text);
  }
  const bytes = room ?? new Uint8Array(3 * text.length);
  let length = 0;
  for (const character of text) {
    const code = character.codePointAt(0)!;
    if (isSurrogate(code)) bytes[length++] = 0xff;
    else length = writeUtf8(bytes, length, code);
  }
  return bytes.subarray(0, length);
}

/** The index in a text of an offset into its `fromRawText`. */
export function rawIndexOf(bytes: Uint8Array, offset: number): number {
  return toRawText(bytes.subarray(0, offset)).length;
}
