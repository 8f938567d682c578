/**
 * Base32 as plain functions, and as the codecs `base32`, `base32hex` and `base32crockford`, without
 * the rest of the library.
 *
 * @example
 * ```ts
 * import { base32 } from "@basewise/codec/base32";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base32.encode("foo"), "MZXW6===");
 * ```
 *
 * @module
 */
export * from "../codecs/base32/functions.ts";
export * from "../codecs/base32/presets.ts";
export * from "./shared.ts";
