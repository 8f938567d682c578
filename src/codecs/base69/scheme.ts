// Blocks of seven bytes as eight 7-bit values, each written as two symbols, low digit first.
import { JOINED_PIECES } from "../../engine/hints.ts";
import binary from "./generated/base69.ts";
import { type Kernel, lazyModule } from "../../engine/workspace/kernel.ts";
import { memory } from "../../engine/workspace/memory.ts";
import { defineAlphabet } from "../../engine/alphabet.ts";
import type { DecodeState } from "../../engine/workspace/decode_state.ts";
import type { Scheme } from "../../engine/workspace/scheme.ts";

const DIGIT_ZERO = 48;

/** The seven bytes of the values held; a missing eighth value is 0. */
function blockOf(values: number[]): number[] {
  return [0, 1, 2, 3, 4, 5, 6].map((index) =>
    (values[index] << index + 1 | (values[index + 1] ?? 0) >> 6 - index) & 255
  );
}

/** `state.held` has the block's values, `accumulator` a pair's first symbol. */
export function base69Scheme(name: string): Scheme {
  const alphabet = defineAlphabet(
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/-*<>|",
    "=",
  );
  const { symbols } = alphabet;

  const readMarker = (state: DecodeState): void => {
    const filler = symbols[state.accumulator] - DIGIT_ZERO;
    if (state.count !== 15 || filler < 1 || filler > 6) {
      state.fail("padding", '"=" must end a block, after a digit from 1 to 6');
    }
    const block = blockOf(state.held);
    if (state.rules.strict && block.slice(-filler).some(Boolean)) state.failTrailingBits();
    for (const byte of block.slice(0, -filler)) state.push(byte);
    state.stage = 1;
  };

  return {
    name,
    alphabet,
    groupBytes: 7,
    groupSymbols: 16,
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

    read(state: DecodeState, value, code) {
      if (value < 0 && code !== alphabet.padding) state.failCharacter(code);
      if (state.stage) state.fail("padding", `text follows the last block; ${JOINED_PIECES}`);
      if (value < 0) return readMarker(state);
      if (state.count % 2 === 0) state.accumulator = value;
      else {
        const pair = state.accumulator + 69 * value;
        if (pair > 127) state.fail("overflow", "a pair is above 127", state.lastSymbol);
        state.held.push(pair);
      }
      if (++state.count < 16) return;
      for (const byte of blockOf(state.held)) state.push(byte);
      state.count = state.held.length = 0;
    },

    finish(state) {
      if (state.count && !state.stage) state.failLength();
    },
  };
}
