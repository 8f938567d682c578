// Groups of four bytes as five digits in base 85, high digit first.
import binary from "./generated/base85.ts";
import { type Kernel, lazyModule } from "../../engine/workspace/kernel.ts";
import { memory } from "../../engine/workspace/memory.ts";
import { defineAlphabet } from "../../engine/alphabet.ts";
import type { Decoder } from "../../engine/decoder.ts";
import type { Scheme } from "../../engine/scheme.ts";

const kernel = /* @__PURE__ */ lazyModule<Kernel>(binary);

export interface Base85Traits {
  /** The character that stands for four zero bytes. */
  zeroSymbol?: number;
  /** Refuse a short last group. */
  wholeGroups?: boolean;
}

function pushGroup(decoder: Decoder, word: number, size: number): void {
  if (word > 0xffffffff) decoder.fail("overflow", "a group is above 2^32 - 1", decoder.groupStart);
  for (let index = 0; index < size; index++) decoder.push(word >>> 24 - 8 * index);
  decoder.count = decoder.accumulator = 0;
}

export function base85Scheme(name: string, text: string, traits: Base85Traits = {}): Scheme {
  const { zeroSymbol = 0, wholeGroups } = traits;
  const alphabet = defineAlphabet(text);
  const { symbols } = alphabet;
  return {
    name,
    alphabet,
    groupBytes: 4,
    kernel,
    variant: zeroSymbol,
    marks: zeroSymbol ? [zeroSymbol] : [],
    maxSymbols: (byteLength) => Math.ceil(byteLength * 5 / 4),
    minSymbols: (byteLength) => Math.ceil(byteLength * (zeroSymbol ? 1 : 5) / 4),
    maxBytes: (textLength) => zeroSymbol ? textLength * 4 : Math.floor(textLength * 4 / 5),

    write(from, to, output) {
      for (; from < to; from += 4) {
        const size = Math.min(4, to - from);
        if (size < 4 && wholeGroups) {
          throw new RangeError(`${name} takes only a multiple of 4 bytes; ${size} are left over`);
        }
        let word = 0;
        for (let index = 0; index < size; index++) word |= memory[from + index] << 24 - 8 * index;
        if (word === 0 && size === 4 && zeroSymbol) {
          memory[output++] = zeroSymbol;
          continue;
        }
        word >>>= 0;
        for (let index = 4; index >= 0; index--) {
          const rest = word / 85 >>> 0;
          memory[output + index] = symbols[word - rest * 85];
          word = rest;
        }
        output += size + 1;
      }
      return output;
    },

    read(decoder: Decoder, value, code) {
      if (value < 0) {
        if (!zeroSymbol || code !== zeroSymbol) decoder.failCharacter(code);
        if (decoder.count) decoder.fail("character", "the zero group's symbol is inside a group");
        return pushGroup(decoder, 0, 4);
      }
      const word = decoder.accumulator = decoder.accumulator * 85 + value;
      if (++decoder.count < 5) return;
      if (word === 0 && zeroSymbol && decoder.rules.strict) {
        decoder.fail("character", "a zero group is spelled out", decoder.groupStart);
      }
      pushGroup(decoder, word, 4);
    },

    finish(decoder) {
      const { count, accumulator } = decoder;
      if (!count) return;
      if (count === 1 || wholeGroups) decoder.failLength();
      // The missing digits are taken as the highest, which undoes the encoder's rounding down.
      const scale = 85 ** (5 - count);
      const word = (accumulator + 1) * scale - 1;
      const written = word - word % 256 ** (5 - count);
      if (decoder.rules.strict && word <= 0xffffffff && written < accumulator * scale) {
        decoder.failTrailingBits();
      }
      pushGroup(decoder, word, count - 1);
    },
  };
}
