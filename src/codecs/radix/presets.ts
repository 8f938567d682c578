import type { Codec } from "../../engine/types.ts";
import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { radixScheme } from "./scheme.ts";

/**
 * Base36: the input as one big number in `0-9a-z`, with a `0` for each leading zero byte. Decoding
 * takes either case. It holds at most 1 MiB, and cannot stream.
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
 * Base62: the input as one big number in `0-9A-Za-z`, with a `0` for each leading zero byte. It
 * holds at most 1 MiB, and cannot stream. Some libraries put lower case first: give their alphabet
 * to `createRadixCodec`.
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
