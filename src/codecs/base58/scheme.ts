// The whole input as one number in base 58, with each leading zero byte kept as a zero digit.
import { base58Shortcut } from "./shortcut.ts";
import { memory } from "../../engine/workspace/memory.ts";
import { defineAlphabet } from "../../engine/alphabet.ts";
import type { DecodeState } from "../../engine/workspace/decode_state.ts";
import { hexValue } from "../../engine/hex_digit.ts";
import { bigIntToDigits, digitsToBigInt } from "../numbers/radix.ts";
import type { Scheme } from "../../engine/workspace/scheme.ts";

/** Conversion takes more than linear time, and about a second at this size. */
const MAX_BYTES = 0x100000;

// log(256) / log(58), rounded up.
const DIGITS_PER_BYTE = 1.365658238;

function maxDigits(byteLength: number): number {
  return Math.ceil(byteLength * DIGITS_PER_BYTE);
}

function checkBase58Size(byteLength: number): void {
  if (byteLength > MAX_BYTES) {
    throw new RangeError("base58 holds at most 1 MiB; use another codec for more");
  }
}

/** `state.held` gathers the digits, and `state.stage` counts the leading zeros. */
export function base58Scheme(name: string): Scheme {
  const alphabet = defineAlphabet("123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz");
  const { symbols } = alphabet;
  return {
    name,
    alphabet,
    groupBytes: 1,
    checkWholeSize: checkBase58Size,
    shortcut: base58Shortcut(alphabet.strict.table),
    maxSymbols: maxDigits,
    minSymbols: () => 0,
    maxBytes: (textLength) => textLength,

    toDigits(bytes) {
      checkBase58Size(bytes.length);
      const firstNonZero = bytes.findIndex(Boolean);
      const zeros = new Array(firstNonZero < 0 ? bytes.length : firstNonZero).fill(0);
      return new Uint8Array(bigIntToDigits(digitsToBigInt(bytes, 256), 58, zeros));
    },

    write(from, to, output) {
      while (from < to) memory[output++] = symbols[memory[from++]];
      return output;
    },

    read(state: DecodeState, value, code) {
      if (value < 0) state.failCharacter(code);
      if (value === 0 && state.stage === state.count) state.stage++;
      state.count = state.held.push(value);
      // The fewest bytes that these digits can be, so a long text is refused unconverted.
      checkBase58Size(state.stage + (state.count - state.stage - 1) / DIGITS_PER_BYTE);
    },

    finish(state) {
      const value = digitsToBigInt(state.held, 58);
      const digits = value ? value.toString(16) : "";
      checkBase58Size(state.stage + digits.length / 2);

      for (let zeros = state.stage; zeros; zeros--) state.push(0);
      for (let at = -(digits.length % 2); at < digits.length; at += 2) {
        state.push(
          (at < 0 ? 0 : hexValue(digits.charCodeAt(at)) << 4) | hexValue(digits.charCodeAt(at + 1)),
        );
      }
    },
  };
}
