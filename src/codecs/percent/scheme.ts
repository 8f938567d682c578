// Each byte as itself or as `%` and two hex digits.
import binary from "./generated/percent.ts";
import { FOREIGN } from "../../engine/workspace/layout.ts";
import { type Kernel, lazyModule } from "../../engine/workspace/kernel.ts";
import { memory } from "../../engine/workspace/memory.ts";
import { defineAlphabet } from "../../engine/alphabet.ts";
import { showCharacter } from "../../engine/decode_error.ts";
import type { DecodeState } from "../../engine/workspace/decode_state.ts";
import { hexValue } from "../../engine/hex_digit.ts";
import type { Scheme } from "../../engine/workspace/scheme.ts";
import { isSurrogate, writeUtf8 } from "../../engine/utf8.ts";

const kernel = /* @__PURE__ */ lazyModule<Kernel>(binary);

const PERCENT = 37;
const ALPHANUMERIC = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

/**
 * `marks` stay as they are, beside letters and digits. `isLowerCase` picks each escape's case.
 * `state.count` counts an escape's characters, and `accumulator` holds its first digit.
 */
export function percentScheme(
  name: string,
  marks: string,
  isLowerCase: (character: string) => boolean,
): Scheme {
  const alphabet = defineAlphabet(ALPHANUMERIC + marks, undefined, { "\t\n\f\r ": FOREIGN });
  // Each byte's two digits as one number, or 0 where the byte stands for itself.
  const escapes = Uint16Array.from({ length: 256 }, (_, byte) => {
    if (byte < 128 && alphabet.strict.table[byte] >= 0) return 0;
    const digits = isLowerCase(String.fromCharCode(byte)) ? "0123456789abcdef" : "0123456789ABCDEF";
    return digits.charCodeAt(byte >> 4) << 8 | digits.charCodeAt(byte & 15);
  });

  const readDigit = (state: DecodeState, code: number): void => {
    if (hexValue(code) < 0) {
      state.fail("character", `"%" needs two hex digits, not ${showCharacter(code)}`);
    }
    state.lastSymbol = state.position;
    if (state.count++ === 1) {
      state.accumulator = code;
      return;
    }
    const byte = hexValue(state.accumulator) << 4 | hexValue(code);
    if (state.rules.strict && escapes[byte] !== (state.accumulator << 8 | code)) {
      state.fail("character", "an escape is needless or in the wrong case", state.groupStart);
    }
    state.push(byte);
    state.count = 0;
  };

  return {
    name,
    alphabet,
    groupBytes: 1,
    literal: true,
    kernel,
    strictIsScalar: true,
    maxSymbols: (byteLength) => 3 * byteLength,
    minSymbols: (byteLength) => byteLength,
    // A character outside ASCII decodes to its UTF-8.
    maxBytes: (textLength) => 3 * textLength,

    write(from, to, output) {
      const bytes = memory;
      for (; from < to; from++) {
        const escape = escapes[bytes[from]];
        bytes[output] = escape ? PERCENT : bytes[from];
        bytes[output + 1] = escape >> 8;
        bytes[output + 2] = escape;
        output += escape ? 3 : 1;
      }
      return output;
    },

    read(state, value, code) {
      if (state.count) readDigit(state, code);
      else if (code === PERCENT) {
        state.count = 1;
        state.lastSymbol = state.position;
      } else if (value < 0 && (state.rules.strict || code < 0 || isSurrogate(code))) {
        state.fail("character", `unexpected ${showCharacter(code)}`);
      } else state.output = writeUtf8(memory, state.output, code);
    },

    finish(state) {
      if (state.count) state.failLength();
    },
  };
}
