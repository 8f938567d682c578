// Two bytes as three digits in base 45, low digit first. A last single byte has two digits.
import { defineAlphabet } from "../../engine/alphabet.ts";
import type { DecodeState } from "../../engine/workspace/decode_state.ts";
import { memory } from "../../engine/workspace/memory.ts";
import type { Scheme } from "../../engine/workspace/scheme.ts";

const RADIX = 45;

function pushGroup(state: DecodeState, size: 1 | 2): void {
  const { accumulator } = state;
  const most = size === 2 ? 0xffff : 0xff;
  if (accumulator > most) state.fail("overflow", `a group is above ${most}`, state.groupStart);
  if (size === 2) state.push(accumulator >> 8);
  state.push(accumulator & 0xff);
  state.count = state.accumulator = 0;
}

export function base45Scheme(name: string): Scheme {
  const alphabet = defineAlphabet("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:");
  const { symbols } = alphabet;
  const weights = [1, RADIX, RADIX * RADIX];
  return {
    name,
    alphabet,
    groupBytes: 2,
    groupSymbols: 3,
    maxSymbols: (byteLength) => Math.ceil(byteLength * 3 / 2),
    maxBytes: (textLength) => Math.floor(textLength * 2 / 3),

    write(from, to, output) {
      for (; from < to; from += 2) {
        const isPair = from + 1 < to;
        let rest = isPair ? memory[from] << 8 | memory[from + 1] : memory[from];
        for (let digits = isPair ? 3 : 2; digits > 0; digits--) {
          memory[output++] = symbols[rest % RADIX];
          rest = rest / RADIX | 0;
        }
      }
      return output;
    },

    read(state, value, code) {
      if (value < 0) state.failCharacter(code);
      state.accumulator += value * weights[state.count];
      if (++state.count === 3) pushGroup(state, 2);
    },

    finish(state) {
      if (state.count === 1) state.failLength();
      if (state.count === 2) pushGroup(state, 1);
    },
  };
}
