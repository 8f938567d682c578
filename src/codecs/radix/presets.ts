import type { Codec } from "../../engine/types.ts";
import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { radixScheme } from "./scheme.ts";

/**
 * The input as one number in digits and lower-case letters. It reads upper case too.
 *
 * @example
 * ```ts
 * import { base36 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base36.encode("plum"), "v6yve5");
 * ```
 */
export const base36: Codec = /* @__PURE__ */ defineCodec(
  "base36",
  (name) => radixScheme(name, "0123456789abcdefghijklmnopqrstuvwxyz"),
);

/**
 * The input as one number in digits, then upper case, then lower case. Some libraries put lower
 * case first: give their alphabet to `createRadixCodec`.
 *
 * @example
 * ```ts
 * import { base62 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base62.encode("plum"), "23e7NF");
 * ```
 */
export const base62: Codec = /* @__PURE__ */ defineCodec(
  "base62",
  (name) => radixScheme(name, "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"),
);
