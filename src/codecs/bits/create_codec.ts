import { bitsKernel } from "./kernels.ts";
import { defineAlphabet } from "../../engine/alphabet.ts";
import { checkString } from "../../engine/arguments.ts";
import { checkOptions, type OptionNames } from "../../engine/option_names.ts";
import { caseTwins } from "../../engine/case_twins.ts";
import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { bitsScheme } from "./scheme.ts";
import { splitSymbols } from "../../engine/symbols.ts";
import type { Codec } from "../../engine/types.ts";

/** What {@linkcode createCodec} makes a codec from. */
export interface CodecDescription {
  /** 2, 4, 8, 16, 32, 64, 128 or 256 distinct code points, in the order of their values. */
  alphabet: string;
  /** One code point outside the alphabet. With it, the codec pads by default. */
  padding?: string;
  /** The name in error messages. The default is `"custom"`. */
  name?: string;
}

const OPTION_NAMES: OptionNames = [["alphabet"], ["padding", "pad", "padChar", "paddingChar"], [
  "name",
]];

/**
 * Makes a codec that works as base64 does, for any alphabet whose size is a power of two from 2 to
 * 256. Another size, or a repeated symbol, throws a `RangeError`. If the alphabet's letters are all
 * in one case, decoding takes either case.
 *
 * @example
 * ```ts
 * import { createCodec } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(createCodec({ alphabet: "ÆØÅX" }).encode("He"), "ØÆÅÆØÅØØ");
 * ```
 */
export function createCodec(description: CodecDescription): Codec {
  const { alphabet, padding, name = "custom" } = checkOptions(description, OPTION_NAMES);
  const symbols = splitSymbols(alphabet, "The alphabet");
  const size = symbols.length;
  if (size < 2 || size > 256 || size & size - 1) {
    throw new RangeError(
      `The alphabet's length must be 2, 4, 8, 16, 32, 64, 128 or 256 symbols, not ${size}`,
    );
  }
  if (padding !== undefined) {
    if (splitSymbols(padding, "The padding").length !== 1) {
      throw new RangeError("The padding must be one character");
    }
    if (symbols.includes(padding)) throw new RangeError("The padding is in the alphabet");
  }
  return defineCodec(checkString(name, "The name"), () => {
    const defined = defineAlphabet(alphabet!, padding, caseTwins(alphabet!));
    return bitsScheme(
      name,
      defined,
      defined.width === 1 ? bitsKernel(31 - Math.clz32(size)) : undefined,
    );
  });
}
