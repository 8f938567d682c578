import binary from "../../kernels/generated/bits1.ts";
import { type Kernel, lazyModule } from "../../kernels/simd.ts";
import { defineAlphabet } from "../alphabet.ts";
import { defineCodec } from "../codec.ts";
import { bitsScheme } from "../schemes/bits.ts";
import type { Codec } from "../types.ts";

const kernel = /* @__PURE__ */ lazyModule<Kernel>(binary);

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
  /* @__PURE__ */ bitsScheme("base2", /* @__PURE__ */ defineAlphabet("01"), kernel),
);
