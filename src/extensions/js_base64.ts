// The js-base64 names for text and bytes.
import { isBufferOrView, viewBuffer, viewBytes, wrongType } from "../engine/arguments.ts";
import { checkStringLength } from "../engine/limits.ts";
import type { ByteSource } from "../engine/types.ts";
import {
  decodeAnyText,
  decodeEitherAlphabet,
  encodeAnyBytes,
  encodeAnyText,
  isOneAlphabet,
} from "../codecs/base64/either_alphabet.ts";

/**
 * A number counts as true or false, as in js-base64, unless it is the index that `texts.map(encode)`
 * passes before the array. Options or a name, such as "utf8", were never meant as true.
 */
function isUrlSafe(flag: unknown, array: unknown): boolean {
  if (flag && isNaN(flag as number)) throw wrongType("urlsafe", "true or false");
  return !!flag && !array;
}

/**
 * Encodes bytes as base64, or with `urlsafe` as unpadded base64url.
 *
 * @example
 * ```ts
 * import { fromUint8Array } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fromUint8Array(new Uint8Array([251, 255]), true), "-_8");
 * ```
 */
export function fromUint8Array(bytes: ByteSource, urlsafe?: boolean): string;
export function fromUint8Array(
  bytes: ByteSource,
  urlsafe: unknown = false,
  array?: unknown,
): string {
  const view = viewBytes(bytes);
  checkStringLength(view.length * 4 / 3);
  return encodeAnyBytes(view, isUrlSafe(urlsafe, array));
}

/**
 * Decodes base64 in either alphabet, with any whitespace and up to two final `=`.
 * Any other character throws a `DecodeError`.
 *
 * @example
 * ```ts
 * import { toUint8Array } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toUint8Array("-_8"), new Uint8Array([251, 255]));
 * ```
 */
export function toUint8Array(text: string): Uint8Array<ArrayBuffer> {
  return decodeEitherAlphabet(text);
}

/**
 * Encodes text's UTF-8, or the bytes of a buffer or view, as base64, or with `urlsafe` as unpadded
 * base64url. A lone surrogate becomes U+FFFD.
 *
 * @example
 * ```ts
 * import { encode } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encode("小飼弾"), "5bCP6aO85by+");
 * ```
 */
export function encode(data: string | ArrayBufferLike | ArrayBufferView, urlsafe?: boolean): string;
export function encode(data: unknown, urlsafe?: unknown, array?: unknown): string {
  const url = isUrlSafe(urlsafe, array);
  if (typeof data !== "string" && isBufferOrView(data)) {
    return encodeAnyBytes(viewBuffer(data), url);
  }
  // Any other value is read as TextEncoder reads it, as in js-base64.
  return encodeAnyText(data === undefined ? "" : `${data}`, url);
}

/**
 * Encodes text, or the bytes of a buffer or view, as unpadded base64url.
 *
 * @example
 * ```ts
 * import { encodeURI } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encodeURI("小飼弾"), "5bCP6aO85by-");
 * ```
 */
export function encodeURI(data: string | ArrayBufferLike | ArrayBufferView): string {
  return encode(data, true);
}

/**
 * Decodes as {@linkcode toUint8Array} does, then reads UTF-8, with U+FFFD for invalid bytes.
 * `base64.decodeText` throws for those instead.
 *
 * @example
 * ```ts
 * import { decode } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode("5bCP6aO85by-"), "小飼弾");
 * ```
 */
export function decode(text: string): string {
  return decodeAnyText(text);
}

/**
 * Whether a value is a string that {@linkcode decode} accepts, and does not mix base64's `+/` with
 * base64url's `-_`.
 *
 * @example
 * ```ts
 * import { isValid } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(["Z A=", "+-", "Hello"].map(isValid), [true, false, false]);
 * ```
 */
export function isValid(value: unknown): boolean {
  return typeof value === "string" && isOneAlphabet(value);
}
