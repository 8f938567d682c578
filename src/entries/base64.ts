/**
 * Base64 as plain functions, and as the codecs `base64`, `base64url` and `base64mime`, without the rest of the library.
 *
 * @example
 * ```ts
 * import { base64 } from "@basewise/codec/base64";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base64.encode("plum"), "cGx1bQ==");
 * ```
 *
 * @module
 */
export * from "../codecs/base64/functions.ts";
export * from "../codecs/base64/presets.ts";
export * from "./shared.ts";
