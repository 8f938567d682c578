// Blocks of seven bytes as eight 7-bit values, each written as two symbols, low digit first.
import binary from "./generated/base69.ts";
import { type Kernel, lazyModule } from "../../engine/workspace/kernel.ts";
import { memory } from "../../engine/workspace/memory.ts";
import { defineAlphabet } from "../../engine/alphabet.ts";
import type { Decoder } from "../../engine/decoder.ts";
import type { Scheme } from "../../engine/scheme.ts";

const DIGIT_ZERO = 48;

/** The seven bytes of the values held; a missing eighth value is 0. */
function blockOf(values: number[]): number[] {
  return [0, 1, 2, 3, 4, 5, 6].map((index) =>
    (values[index] << index + 1 | (values[index + 1] ?? 0) >> 6 - index) & 255
  );
}

/** `decoder.held` has the block's values, `accumulator` a pair's first symbol. */
export function base69Scheme(): Scheme {
  const alphabet = defineAlphabet(
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/-*<>|",
    "=",
  );
  const { symbols } = alphabet;

  const readMarker = (decoder: Decoder): void => {
    const filler = symbols[decoder.accumulator] - DIGIT_ZERO;
    if (decoder.count !== 15 || filler < 1 || filler > 6) {
      decoder.fail("padding", '"=" must end a block, after a digit from 1 to 6');
    }
    const block = blockOf(decoder.held);
    if (decoder.rules.strict && block.slice(-filler).some(Boolean)) decoder.failTrailingBits();
    for (const byte of block.slice(0, -filler)) decoder.push(byte);
    decoder.stage = 1;
  };

  return {
    name: "base69",
    alphabet,
    groupBytes: 7,
    kernel: lazyModule<Kernel>(binary),

    maxSymbols: (byteLength) => Math.ceil(byteLength / 7) * 16,
    maxBytes: (textLength) => Math.floor(textLength / 16) * 7,

    write(from, to, output) {
      for (; from < to; from += 7) {
        let accumulator = 0;
        for (let index = 0; index < 8; index++) {
          accumulator = accumulator << 8 |
            (index < 7 && from + index < to ? memory[from + index] : 0);
          const value = accumulator >> index + 1 & 127;
          memory[output++] = symbols[value < 69 ? value : value - 69];
          memory[output++] = symbols[value < 69 ? 0 : 1];
        }
      }
      if (from > to) {
        memory[output - 2] = DIGIT_ZERO + from - to;
        memory[output - 1] = alphabet.padding!;
      }
      return output;
    },

    read(decoder: Decoder, value, code) {
      if (value < 0 && code !== alphabet.padding) decoder.failCharacter(code);
      if (decoder.stage) decoder.fail("padding", "text follows the last block (joined pieces?)");
      if (value < 0) return readMarker(decoder);
      if (decoder.count % 2 === 0) decoder.accumulator = value;
      else {
        const pair = decoder.accumulator + 69 * value;
        if (pair > 127) decoder.fail("overflow", "a pair is above 127", decoder.lastSymbol);
        decoder.held.push(pair);
      }
      if (++decoder.count < 16) return;
      for (const byte of blockOf(decoder.held)) decoder.push(byte);
      decoder.count = decoder.held.length = 0;
    },

    finish(decoder) {
      if (decoder.count && !decoder.stage) decoder.failLength();
    },
  };
}
