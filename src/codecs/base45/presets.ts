import type { Codec } from "../../engine/types.ts";
import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { base45Scheme } from "./scheme.ts";

/**
 * Base45 (RFC 9285), for QR codes. A space is one of its symbols, so do not trim the text.
 * Decoding refuses lower case, as the RFC requires.
 *
 * @example
 * ```ts
 * import { base45 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base45.encode("fig"), "R.CD2");
 * ```
 */
export const base45: Codec = /* @__PURE__ */ defineCodec("base45", base45Scheme);
