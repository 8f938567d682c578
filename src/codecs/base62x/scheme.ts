// Six-bit values as in base64, with the top three written as `x` and a digit.
import binary from "./generated/base62x.ts";
import { type Kernel, lazyModule } from "../../engine/workspace/kernel.ts";
import { memory } from "../../engine/workspace/memory.ts";
import { defineAlphabet } from "../../engine/alphabet.ts";
import type { DecodeState } from "../../engine/workspace/decode_state.ts";
import type { Scheme } from "../../engine/workspace/scheme.ts";

const ESCAPE = 61;

/** `state.count` counts values, and `state.stage` is set after an `x`. */
export function base62xScheme(name: string): Scheme {
  const alphabet = defineAlphabet("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwyzx");
  const { symbols } = alphabet;

  const writeValue = (value: number, output: number): number => {
    if (value >= ESCAPE) memory[output++] = symbols[ESCAPE];
    memory[output] = symbols[value >= ESCAPE ? value - 60 : value];
    return output + 1;
  };

  return {
    name,
    alphabet,
    groupBytes: 3,
    kernel: lazyModule<Kernel>(binary),
    maxSymbols: (byteLength) => 2 * Math.floor(byteLength * 4 / 3) + (byteLength % 3 ? 1 : 0),
    minSymbols: (byteLength) => Math.ceil(byteLength * 4 / 3),
    maxBytes: (textLength) => Math.floor(textLength * 3 / 4),

    write(from, to, output) {
      let accumulator = 0;
      let spare = 0;
      while (from < to) {
        accumulator = accumulator << 8 | memory[from++];
        for (spare += 8; spare >= 6;) output = writeValue(accumulator >> (spare -= 6) & 63, output);
      }
      return spare ? writeValue(accumulator & (1 << spare) - 1, output) : output;
    },

    read(state: DecodeState, value, code) {
      if (value < 0) state.failCharacter(code);
      if (state.stage) {
        if (value < 1 || value > 3) state.fail("character", 'only 1, 2 or 3 can follow "x"');
        value += 60;
        state.stage = 0;
      } else {
        state.count++;
        if (value === ESCAPE) {
          state.stage = 1;
          return;
        }
      }
      const group = state.accumulator = state.accumulator << 6 | value;
      if (state.count < 4) return;
      for (let shift = 16; shift >= 0; shift -= 8) state.push(group >> shift);
      state.count = state.accumulator = 0;
    },

    finish(state) {
      const { count, accumulator } = state;
      if (state.stage || count === 1) state.failLength();
      if (!count) return;
      const lastBits = 2 * (count - 1);
      // These are high bits, not spare ones: dropping them would hide a text that was cut.
      if ((accumulator & 63) >> lastBits) {
        state.fail("overflow", "the last value is too large (cut short?)", state.lastSymbol);
      }
      const group = accumulator >> 6 << lastBits | accumulator & 63;
      if (count === 3) state.push(group >> 8);
      state.push(group);
    },
  };
}
