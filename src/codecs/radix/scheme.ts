// The whole input as one number in the alphabet's base, with each leading zero byte kept as a zero digit.
import { radixShortcut } from "./shortcut.ts";
import { memory } from "../../engine/workspace/memory.ts";
import { defineAlphabet } from "../../engine/alphabet.ts";
import { caseTwins } from "../../engine/case_twins.ts";
import type { DecodeState } from "../../engine/workspace/decode_state.ts";
import { hexValue } from "../../engine/hex_digit.ts";
import { checkDecodedSize, limitError } from "../../engine/limits.ts";
import { bigIntToDigits, digitsToBigInt } from "../numbers/radix.ts";
import type { Scheme } from "../../engine/workspace/scheme.ts";

/** Conversion takes more than linear time, and about a second at this size. */
const MAX_BYTES = 0x100000;

/** `state.held` gathers the digits, and `state.stage` counts the leading zeros. */
export function radixScheme(name: string, digits: string): Scheme {
  const alphabet = defineAlphabet(digits, undefined, caseTwins(digits));
  const { symbols } = alphabet;
  const radix = symbols.length;
  // Rounded up, so that no rounding error makes a bound too low.
  const digitsPerByte = Math.ceil(8e9 / Math.log2(radix)) / 1e9;
  const checkSize = (byteLength: number): void => {
    if (byteLength > MAX_BYTES) {
      throw limitError("too-large", `${name} holds at most 1 MiB; use another codec for more`);
    }
  };
  return {
    name,
    alphabet,
    groupBytes: 1,
    checkWholeSize: checkSize,
    shortcut: radixShortcut(alphabet),
    maxSymbols: (byteLength) => Math.ceil(byteLength * digitsPerByte),
    minSymbols: () => 0,
    maxBytes: (textLength) => textLength,

    toDigits(bytes) {
      checkSize(bytes.length);
      const firstNonZero = bytes.findIndex(Boolean);
      const zeros = new Array(firstNonZero < 0 ? bytes.length : firstNonZero).fill(0);
      return new Uint8Array(bigIntToDigits(digitsToBigInt(bytes, 256), radix, zeros));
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
      const fewestBytes = state.stage + (state.count - state.stage - 1) / digitsPerByte;
      checkDecodedSize(fewestBytes, state.rules.maxBytes);
      checkSize(fewestBytes);
    },

    finish(state) {
      const value = digitsToBigInt(state.held, radix);
      const hex = value ? value.toString(16) : "";
      checkSize(state.stage + hex.length / 2);

      for (let zeros = state.stage; zeros; zeros--) state.push(0);
      for (let at = -(hex.length % 2); at < hex.length; at += 2) {
        state.push(
          (at < 0 ? 0 : hexValue(hex.charCodeAt(at)) << 4) | hexValue(hex.charCodeAt(at + 1)),
        );
      }
    },
  };
}
