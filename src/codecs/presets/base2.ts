import { defineAlphabet } from "../alphabet.ts";
import { defineCodec } from "../codec.ts";
import { bitsScheme } from "../schemes/bits.ts";
import type { Codec } from "../types.ts";

/**
 * Bits, high bit first.
 *
 * @example
 * ```ts
 * import { base2 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base2.encode("f"), "01100110");
 * ```
 */
export const base2: Codec = /* @__PURE__ */ defineCodec(
  /* @__PURE__ */ bitsScheme("base2", /* @__PURE__ */ defineAlphabet("01")),
);
