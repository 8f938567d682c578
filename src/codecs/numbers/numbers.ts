import { checkString, wrongType } from "../../engine/arguments.ts";
import { DecodeError, showCharacter } from "../../engine/decode_error.ts";
import { bigIntToDigits, digitsToBigInt } from "./radix.ts";
import { splitSymbols } from "../../engine/symbols.ts";

function digitsOf(alphabet: string): string[] {
  const symbols = splitSymbols(alphabet, "The alphabet");
  if (symbols.length < 2) throw new RangeError("The alphabet's length must be at least 2 symbols");
  return symbols;
}

/**
 * Writes a non-negative integer with the alphabet's code points as digits, the first being zero.
 * From 2^53 up, the value must be a bigint. An invalid value throws a `RangeError`.
 *
 * @example
 * ```ts
 * import { encodeNumber } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encodeNumber(123456, "ÆØÅX"), "ØXÅÆÅØÆÆÆ");
 * ```
 */
export function encodeNumber(value: number | bigint, alphabet: string): string {
  if (typeof value !== "number" && typeof value !== "bigint") {
    throw wrongType("The value", "a number or a bigint");
  }
  if (value < 0 || typeof value === "number" && !Number.isSafeInteger(value)) {
    throw new RangeError("The value must be a whole number, 0 or more, and a bigint from 2^53 up");
  }
  const symbols = digitsOf(alphabet);
  const digits = bigIntToDigits(BigInt(value), symbols.length);
  return digits.map((digit) => symbols[digit]).join("") || symbols[0];
}

/**
 * Reads an integer that {@linkcode encodeNumber} wrote. An empty text, or a character that is not
 * in the alphabet in the same case, throws a `DecodeError`.
 *
 * @example
 * ```ts
 * import { decodeNumber } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decodeNumber("ØXÅÆÅØÆÆÆ", "ÆØÅX"), 123456n);
 * ```
 */
export function decodeNumber(text: string, alphabet: string): bigint {
  const values = new Map(digitsOf(alphabet).map((symbol, value) => [symbol, value]));
  if (!checkString(text)) throw new DecodeError("length", 0, "Invalid number: no digits");
  const digits: number[] = [];
  let position = 0;
  for (const character of text) {
    const value = values.get(character);
    if (value === undefined) {
      const shown = showCharacter(character.codePointAt(0)!);
      throw new DecodeError("character", position, `Invalid number: unexpected ${shown}`);
    }
    digits.push(value);
    position += character.length;
  }
  return digitsToBigInt(digits, values.size);
}
