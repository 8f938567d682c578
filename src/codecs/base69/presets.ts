import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { base69Scheme } from "./scheme.ts";
import type { Codec } from "../../engine/types.ts";

/**
 * Base69: seven bytes in sixteen characters.
 *
 * @example
 * ```ts
 * import { base69 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base69.encode("foo"), "zAbAoBrBAAAAAA4=");
 * ```
 */
export const base69: Codec = /* @__PURE__ */ defineCodec("base69", base69Scheme);
