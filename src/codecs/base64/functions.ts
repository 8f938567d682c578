// Base64 as plain functions, which bring no other part of the library into a bundle.
import { checkString } from "../../engine/arguments.ts";
import { hostMethods } from "../../engine/host.ts";
import { refuseCodecOptions } from "../../engine/option_names.ts";
import type { PlainAlphabet } from "../plain/alphabet.ts";
import { decodePlain } from "../plain/decode.ts";
import { bytesOf, type PlainInput } from "../plain/input.ts";
import { encodePlain, STANDARD, URL_SAFE } from "./plain.ts";

/** The methods named `base64Slice` and `base64urlSlice` are missing from Buffer's polyfills. */
type Slices = Record<
  string,
  ((this: Uint8Array, start: number, end: number) => string) | undefined
>;

interface Globals {
  Buffer?: { prototype: Slices; from(text: string, encoding: string): Uint8Array };
}

const URL_OPTIONS = { alphabet: "base64url", omitPadding: true };

/** Node has had the standard methods only since version 25. */
function encodeByBuffer(bytes: Uint8Array, alphabet: PlainAlphabet): string | undefined {
  return (globalThis as Globals).Buffer?.prototype[`${alphabet.name}Slice`]?.call(
    bytes,
    0,
    bytes.length,
  );
}

function encode(
  data: PlainInput,
  refused: unknown,
  alphabet: PlainAlphabet,
  urlOptions?: object,
): string {
  refuseCodecOptions(refused);
  const bytes = bytesOf(data);
  return hostMethods()?.toBase64.call(bytes, urlOptions) ?? encodeByBuffer(bytes, alphabet) ??
    encodePlain(bytes, alphabet, !urlOptions);
}

function decode(
  text: string,
  refused: unknown,
  alphabet: PlainAlphabet,
  urlOptions?: object,
): Uint8Array<ArrayBuffer> {
  refuseCodecOptions(refused);
  checkString(text);
  try {
    const bytes = hostMethods()?.fromBase64(text, urlOptions);
    if (bytes) return bytes;
    // Buffer skips what it cannot read, so its result counts only if that gives the text back.
    const unsure = (globalThis as Globals).Buffer?.from(text, "base64");
    if (unsure && encodeByBuffer(unsure, alphabet) === text) return new Uint8Array(unsure);
  } catch {
    // The loop names the fault.
  }
  return decodePlain(text, alphabet);
}

/**
 * Encodes bytes, or the UTF-8 of a string, as `base64.encode` does: padded, on one line.
 *
 * @example
 * ```ts
 * import { encodeBase64 } from "@basewise/codec/base64";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encodeBase64("plum"), "cGx1bQ==");
 * ```
 */
export function encodeBase64(data: string | ArrayBufferLike | ArrayBufferView): string;
export function encodeBase64(data: PlainInput, refused?: unknown): string {
  return encode(data, refused, STANDARD);
}

/**
 * Decodes as `base64.decode` does: ASCII whitespace is skipped, and padding is optional. Other text
 * throws a `DecodeError`.
 *
 * @example
 * ```ts
 * import { decodeBase64 } from "@basewise/codec/base64";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decodeBase64("+/8="), new Uint8Array([251, 255]));
 * ```
 */
export function decodeBase64(text: string): Uint8Array<ArrayBuffer>;
export function decodeBase64(text: string, refused?: unknown): Uint8Array<ArrayBuffer> {
  return decode(text, refused, STANDARD);
}

/**
 * Encodes bytes, or the UTF-8 of a string, as `base64url.encode` does: with no padding.
 *
 * @example
 * ```ts
 * import { encodeBase64Url } from "@basewise/codec/base64";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encodeBase64Url(new Uint8Array([251, 255])), "-_8");
 * ```
 */
export function encodeBase64Url(data: string | ArrayBufferLike | ArrayBufferView): string;
export function encodeBase64Url(data: PlainInput, refused?: unknown): string {
  return encode(data, refused, URL_SAFE, URL_OPTIONS);
}

/**
 * Decodes as `base64url.decode` does, with or without padding. Other text throws a `DecodeError`.
 *
 * @example
 * ```ts
 * import { decodeBase64Url } from "@basewise/codec/base64";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decodeBase64Url("-_8"), new Uint8Array([251, 255]));
 * ```
 */
export function decodeBase64Url(text: string): Uint8Array<ArrayBuffer>;
export function decodeBase64Url(text: string, refused?: unknown): Uint8Array<ArrayBuffer> {
  return decode(text, refused, URL_SAFE, URL_OPTIONS);
}
