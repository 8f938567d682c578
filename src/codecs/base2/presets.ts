import binary from "../bits/generated/bits1.ts";
import { type Kernel, lazyModule } from "../../engine/workspace/kernel.ts";
import { defineAlphabet } from "../../engine/alphabet.ts";
import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { bitsScheme } from "../bits/scheme.ts";
import type { Codec } from "../../engine/types.ts";
import { lowBitFirst } from "./low_first.ts";

const kernel = /* @__PURE__ */ lazyModule<Kernel>(binary);

/**
 * Binary digits, eight for each byte, with the most significant bit first.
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
  "base2",
  (name) => bitsScheme(name, defineAlphabet("01"), kernel),
);

/**
 * Binary digits, eight for each byte, with the least significant bit first.
 *
 * @example
 * ```ts
 * import { base2lsbf } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base2lsbf.encode("a"), "10000110");
 * ```
 */
export const base2lsbf: Codec = /* @__PURE__ */ defineCodec(
  "base2lsbf",
  (name) => lowBitFirst(bitsScheme(name, defineAlphabet("01"), kernel)),
);
