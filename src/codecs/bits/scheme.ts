// Alphabets whose size is a power of two: each symbol is the next few bits, high bits first.

import type { Kernel, Loader } from "../../engine/workspace/kernel.ts";
import { memory } from "../../engine/workspace/memory.ts";
import type { Alphabet } from "../../engine/alphabet.ts";
import type { Decoder } from "../../engine/decoder.ts";
import type { Scheme } from "../../engine/scheme.ts";

function putAscii(bytes: Uint8Array, at: number, code: number): number {
  bytes[at] = code;
  return at + 1;
}

/**
 * `put` writes one symbol, and returns the offset after it.
 * `decoder.stage` counts padding characters, and `decoder.accumulator` holds spare bits.
 */
export function bitsScheme(
  name: string,
  alphabet: Alphabet,
  kernel?: Loader<Kernel>,
  put = putAscii,
): Scheme {
  const { symbols, padding: paddingCode } = alphabet;
  const bits = 31 - Math.clz32(symbols.length);
  const groupSymbols = 8 / (bits & -bits);
  const groupBytes = groupSymbols * bits / 8;

  const checkLastGroup = (decoder: Decoder): void => {
    if (decoder.count * bits % 8 >= bits) decoder.failLength();
    if (decoder.rules.strict && decoder.accumulator) decoder.failTrailingBits();
  };

  return {
    name,
    alphabet,
    groupBytes,
    padded: paddingCode === undefined ? undefined : true,
    kernel,
    maxSymbols: (byteLength, padding) =>
      padding
        ? Math.ceil(byteLength / groupBytes) * groupSymbols
        : Math.ceil(byteLength * 8 / bits),
    maxBytes: (textLength) => Math.floor(textLength * bits / 8),

    write(from, to, output, padding) {
      const mask = symbols.length - 1;
      let accumulator = 0;
      let spare = 0;
      let count = 0;
      while (from < to) {
        accumulator = accumulator << 8 | memory[from++];
        for (spare += 8; spare >= bits; count++) {
          output = put(memory, output, symbols[accumulator >> (spare -= bits) & mask]);
        }
      }
      if (!spare) return output;
      output = put(memory, output, symbols[accumulator << bits - spare & mask]);
      while (padding && ++count % groupSymbols) output = put(memory, output, paddingCode!);
      return output;
    },

    read(decoder, value, code) {
      if (value >= 0) {
        if (decoder.stage) decoder.fail("padding", "text follows the padding (joined pieces?)");
        const spare = decoder.count * bits % 8 + bits;
        decoder.accumulator = decoder.accumulator << bits | value;
        decoder.count = decoder.count + 1 & groupSymbols - 1;
        if (spare < 8) return;
        decoder.push(decoder.accumulator >> spare - 8);
        decoder.accumulator &= (1 << spare - 8) - 1;
        return;
      }
      if (code !== paddingCode) decoder.failCharacter(code);
      const { count, rules } = decoder;
      if (!count || count + decoder.stage++ === groupSymbols || rules.strict && !rules.padding) {
        decoder.fail("padding", "unexpected padding");
      }
      checkLastGroup(decoder);
    },

    finish(decoder) {
      const { count, stage, rules } = decoder;
      if (!count) return;
      checkLastGroup(decoder);
      if (stage ? count + stage < groupSymbols : rules.strict && rules.padding) {
        decoder.fail("padding", "padding is missing");
      }
    },
  };
}
