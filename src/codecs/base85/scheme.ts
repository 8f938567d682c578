// Groups of four bytes as five digits in base 85, high digit first.
import binary from "./generated/base85.ts";
import { type Kernel, lazyModule } from "../../engine/workspace/kernel.ts";
import { memory } from "../../engine/workspace/memory.ts";
import { defineAlphabet } from "../../engine/alphabet.ts";
import type { DecodeState } from "../../engine/workspace/decode_state.ts";
import type { Scheme } from "../../engine/workspace/scheme.ts";

const kernel = /* @__PURE__ */ lazyModule<Kernel>(binary);

export interface Base85Traits {
  /** The character that stands for four zero bytes. */
  zeroSymbol?: number;
  /** Refuse a short last group. */
  wholeGroups?: boolean;
}

function pushGroup(state: DecodeState, word: number, size: number): void {
  if (word > 0xffffffff) state.fail("overflow", "a group is above 2^32 - 1", state.groupStart);
  for (let index = 0; index < size; index++) state.push(word >>> 24 - 8 * index);
  state.count = state.accumulator = 0;
}

export function base85Scheme(name: string, text: string, traits: Base85Traits = {}): Scheme {
  const { zeroSymbol = 0, wholeGroups } = traits;
  const alphabet = defineAlphabet(text);
  const { symbols } = alphabet;
  return {
    name,
    alphabet,
    groupBytes: 4,
    groupSymbols: 5,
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

    read(state: DecodeState, value, code) {
      if (value < 0) {
        if (!zeroSymbol || code !== zeroSymbol) state.failCharacter(code);
        if (state.count) state.fail("character", "the zero group's symbol is inside a group");
        return pushGroup(state, 0, 4);
      }
      const word = state.accumulator = state.accumulator * 85 + value;
      if (++state.count < 5) return;
      if (word === 0 && zeroSymbol && state.rules.strict) {
        state.fail("character", "a zero group is spelled out", state.groupStart);
      }
      pushGroup(state, word, 4);
    },

    finish(state) {
      const { count, accumulator } = state;
      if (!count) return;
      if (count === 1 || wholeGroups) state.failLength();
      // The missing digits are taken as the highest, which undoes the encoder's rounding down.
      const scale = 85 ** (5 - count);
      const word = (accumulator + 1) * scale - 1;
      const written = word - word % 256 ** (5 - count);
      if (state.rules.strict && word <= 0xffffffff && written < accumulator * scale) {
        state.failTrailingBits();
      }
      pushGroup(state, word, count - 1);
    },
  };
}
