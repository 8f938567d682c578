// Hex as plain functions, which bring no other part of the library into a bundle.
import { checkString } from "../../engine/arguments.ts";
import { hostBuffer, hostMethods, unlessRefused } from "../../engine/host.ts";
import { refuseCodecOptions } from "../../engine/option_names.ts";
import { decodePlain } from "../plain/decode.ts";
import { bytesOf, type PlainInput } from "../plain/input.ts";
import { encodePlainHex, HEX } from "./plain.ts";

/**
 * Encodes bytes, or the UTF-8 of a string, as `hex.encode` does: in lower case.
 *
 * @example
 * ```ts
 * import { encodeHex } from "@basewise/codec/hex";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encodeHex("fig"), "666967");
 * ```
 */
export function encodeHex(data: string | ArrayBufferLike | ArrayBufferView): string;
export function encodeHex(data: PlainInput, refused?: unknown): string {
  refuseCodecOptions(refused);
  const bytes = bytesOf(data);
  return hostBuffer()?.hexSlice.call(bytes, 0, bytes.length) ?? hostMethods()?.toHex.call(bytes) ??
    encodePlainHex(bytes);
}

/**
 * Decodes as `hex.decode` does: in either case, and ASCII whitespace is skipped. Other text throws a
 * `DecodeError`.
 *
 * @example
 * ```ts
 * import { decodeHex } from "@basewise/codec/hex";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decodeHex("C0de"), new Uint8Array([0xc0, 0xde]));
 * ```
 */
export function decodeHex(text: string): Uint8Array<ArrayBuffer>;
export function decodeHex(text: string, refused?: unknown): Uint8Array<ArrayBuffer> {
  refuseCodecOptions(refused);
  checkString(text);
  const methods = hostMethods();
  return methods && unlessRefused(methods.fromHex, text) || decodePlain(text, HEX);
}
