import { checkString } from "../../engine/arguments.ts";
import { checkOptions, type OptionNames } from "../../engine/option_names.ts";
import { showCharacter } from "../../engine/decode_error.ts";
import { splitSymbols } from "../../engine/symbols.ts";
import type { Codec } from "../../engine/types.ts";
import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { radixScheme } from "./scheme.ts";

const MAX_SYMBOLS = 94;

/** What {@linkcode createRadixCodec} makes a codec from. */
export interface RadixCodecDescription {
  /** From 2 to 94 distinct ASCII characters, in the order of their values. */
  alphabet: string;
  /** The name in error messages. The default is `"custom"`. */
  name?: string;
}

const OPTION_NAMES: OptionNames = [["alphabet"], ["name"]];

/**
 * Makes a codec that works as base58 does, in any alphabet: the input is one number, and each
 * leading zero byte is the first symbol. It holds at most 1 MiB, and cannot stream.
 *
 * @example
 * ```ts
 * import { createRadixCodec } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * const base10 = createRadixCodec({ alphabet: "0123456789" });
 * assertEquals(base10.encode([0, 1, 0]), "0256");
 * ```
 */
export function createRadixCodec(description: RadixCodecDescription): Codec {
  const { alphabet, name = "custom" } = checkOptions(description, OPTION_NAMES);
  const codes = splitSymbols(alphabet, "The alphabet").map((symbol) => symbol.codePointAt(0)!);
  if (codes.length < 2 || codes.length > MAX_SYMBOLS) {
    throw new RangeError(
      `The alphabet's length must be from 2 to ${MAX_SYMBOLS} symbols, not ${codes.length}`,
    );
  }
  const wide = codes.find((code) => code > 127);
  if (wide) throw new RangeError(`The alphabet must be ASCII, but holds ${showCharacter(wide)}`);
  return defineCodec(checkString(name, "The name"), () => radixScheme(name, alphabet!));
}
