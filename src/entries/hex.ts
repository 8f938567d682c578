/**
 * Hex as plain functions, and as the codecs `hex` and `base16`, without the rest of the library.
 *
 * @example
 * ```ts
 * import { hex } from "@basewise/codec/hex";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hex.encode("fig"), "666967");
 * ```
 *
 * @module
 */
export * from "../codecs/hex/functions.ts";
export * from "../codecs/hex/presets.ts";
export * from "./shared.ts";
