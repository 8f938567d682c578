// Base58 under the names of @std/encoding.
import { refuseCodecOptions } from "../../engine/option_names.ts";
import { bytesOf, type PlainInput } from "../plain/input.ts";
import { base58 } from "./presets.ts";

/**
 * Encodes bytes, or the UTF-8 of a string, as `base58.encode` does: at most 1 MiB.
 *
 * @example
 * ```ts
 * import { encodeBase58 } from "@basewise/codec/base58";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encodeBase58("fig"), "bQ9C");
 * ```
 */
export function encodeBase58(data: string | ArrayBufferLike | ArrayBufferView): string;
export function encodeBase58(data: PlainInput, refused?: unknown): string {
  refuseCodecOptions(refused);
  return base58.encode(bytesOf(data));
}

/**
 * Decodes as `base58.decode` does: ASCII whitespace is skipped. Other
 * text throws a `DecodeError`.
 *
 * @example
 * ```ts
 * import { decodeBase58 } from "@basewise/codec/base58";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decodeBase58("bQ9C"), new Uint8Array([102, 105, 103]));
 * ```
 */
export function decodeBase58(text: string): Uint8Array<ArrayBuffer>;
export function decodeBase58(text: string, refused?: unknown): Uint8Array<ArrayBuffer> {
  refuseCodecOptions(refused);
  return base58.decode(text);
}
