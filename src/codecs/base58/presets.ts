import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { base58Scheme } from "./scheme.ts";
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
export const base58: Codec = /* @__PURE__ */ defineCodec("base58", base58Scheme);
