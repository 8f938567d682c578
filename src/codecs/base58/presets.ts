import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { radixScheme } from "../radix/scheme.ts";
import type { Codec } from "../../engine/types.ts";

/**
 * Bitcoin's base58, without a checksum. It holds at most 1 MiB, and cannot stream.
 *
 * @example
 * ```ts
 * import { base58 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base58.encode([0, 0, 255]), "115Q");
 * ```
 */
export const base58: Codec = /* @__PURE__ */ defineCodec(
  "base58",
  (name) => radixScheme(name, "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz"),
);

/**
 * Base58 as in Flickr's short URLs, with lower case before upper case. It holds at most 1 MiB, and
 * cannot stream.
 *
 * @example
 * ```ts
 * import { base58flickr } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base58flickr.encode("plum"), "3SF3vt");
 * ```
 */
export const base58flickr: Codec = /* @__PURE__ */ defineCodec(
  "base58flickr",
  (name) => radixScheme(name, "123456789abcdefghijkmnopqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ"),
);

/**
 * Base58 in the XRP Ledger's alphabet, without a checksum. It holds at most 1 MiB, and cannot
 * stream.
 *
 * @example
 * ```ts
 * import { base58xrp } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base58xrp.encode("plum"), "s1gsW7");
 * ```
 */
export const base58xrp: Codec = /* @__PURE__ */ defineCodec(
  "base58xrp",
  (name) => radixScheme(name, "rpshnaf39wBUDNEGHJKLM4PQRST7VWXYZ2bcdeCg65jkm8oFqi1tuvAxyz"),
);
