// Base32 under the names of @std/encoding.
import { refuseCodecOptions } from "../../engine/option_names.ts";
import { bytesOf, type PlainInput } from "../plain/input.ts";
import { base32 } from "./presets.ts";

/**
 * Encodes bytes, or the UTF-8 of a string, as `base32.encode` does: padded, in upper case.
 *
 * @example
 * ```ts
 * import { encodeBase32 } from "@basewise/codec/base32";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encodeBase32("fig"), "MZUWO===");
 * ```
 */
export function encodeBase32(data: string | ArrayBufferLike | ArrayBufferView): string;
export function encodeBase32(data: PlainInput, refused?: unknown): string {
  refuseCodecOptions(refused);
  return base32.encode(bytesOf(data));
}

/**
 * Decodes as `base32.decode` does: in either case, with or without padding. Other
 * text throws a `DecodeError`.
 *
 * @example
 * ```ts
 * import { decodeBase32 } from "@basewise/codec/base32";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decodeBase32("MZUWO==="), new Uint8Array([102, 105, 103]));
 * ```
 */
export function decodeBase32(text: string): Uint8Array<ArrayBuffer>;
export function decodeBase32(text: string, refused?: unknown): Uint8Array<ArrayBuffer> {
  refuseCodecOptions(refused);
  return base32.decode(text);
}
