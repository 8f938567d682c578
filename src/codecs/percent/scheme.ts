// Each byte as itself or as `%` and two hex digits.
import binary from "./generated/percent.ts";
import { FOREIGN } from "../../engine/workspace/layout.ts";
import { type Kernel, lazyModule } from "../../engine/workspace/kernel.ts";
import { memory } from "../../engine/workspace/memory.ts";
import { defineAlphabet } from "../../engine/alphabet.ts";
import { showCharacter } from "../../engine/decode_error.ts";
import type { Decoder } from "../../engine/decoder.ts";
import { hexValue } from "../../engine/hex_digit.ts";
import type { Scheme } from "../../engine/scheme.ts";
import { writeUtf8 } from "../../engine/utf8.ts";

const kernel = /* @__PURE__ */ lazyModule<Kernel>(binary);

const PERCENT = 37;
const ALPHANUMERIC = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

/**
 * `marks` stay as they are, beside letters and digits. `isLowerCase` picks each escape's case.
 * `decoder.count` counts an escape's characters, and `accumulator` holds its first digit.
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

  const readDigit = (decoder: Decoder, code: number): void => {
    if (hexValue(code) < 0) {
      decoder.fail("character", `"%" needs two hex digits, not ${showCharacter(code)}`);
    }
    decoder.lastSymbol = decoder.position;
    if (decoder.count++ === 1) return void (decoder.accumulator = code);
    const byte = hexValue(decoder.accumulator) << 4 | hexValue(code);
    if (decoder.rules.strict && escapes[byte] !== (decoder.accumulator << 8 | code)) {
      decoder.fail("character", "an escape is needless or in the wrong case", decoder.groupStart);
    }
    decoder.push(byte);
    decoder.count = 0;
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

    read(decoder, value, code) {
      if (decoder.count) readDigit(decoder, code);
      else if (code === PERCENT) {
        decoder.count = 1;
        decoder.lastSymbol = decoder.position;
      } else if (value < 0 && (decoder.rules.strict || code < 0 || code >> 11 === 27)) {
        decoder.fail("character", `unexpected ${showCharacter(code)}`);
      } else decoder.output = writeUtf8(memory, decoder.output, code);
    },

    finish(decoder) {
      if (decoder.count) decoder.failLength();
    },
  };
}
