import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { base62xScheme } from "./scheme.ts";
import type { Codec } from "../../engine/types.ts";

/**
 * Base62x: letters and digits only, with `x` as an escape.
 *
 * @example
 * ```ts
 * import { base62x } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base62x.encode("foo"), "Pcx1l");
 * ```
 */
export const base62x: Codec = /* @__PURE__ */ defineCodec("base62x", base62xScheme);
