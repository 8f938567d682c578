/**
 * Base58 as plain functions and as codecs, without the rest of the library.
 *
 * @example
 * ```ts
 * import { base58 } from "@basewise/codec/base58";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base58.encode("Hello World!"), "2NEpo7TZRRrLZSi2U");
 * ```
 *
 * @module
 */
export * from "../codecs/base58/functions.ts";
export * from "../codecs/base58/presets.ts";
export * from "./shared.ts";
