// Telling a name or a word from an encoded value, where the text alone allows both: `cGx1bQo=` is a
// padded value, and also a variable that is set to nothing.
import { base32 } from "../codecs/base32/presets.ts";
import { base64, base64url } from "../codecs/base64/presets.ts";
import { randomBits } from "./randomness.ts";

// TOKEN, token, apiKey, API_KEY and api_key, each perhaps with a number.
const WORDS =
  /^(?:[A-Z][A-Z_]+|[A-Z]?[a-z][a-z_]+(?:[A-Z][a-z]+)*|[A-Z\d]+_[A-Z\d_]+|[a-z\d]+_[a-z\d_]+)\d*$/;

// Scores of `randomBits`. Nearly all names stay below the first. Without the form of words, only a
// score below the second shows a name.
const RANDOM_BITS = 6;
const NAME_BITS = -4;
// A name this long seldom has letters of both cases and digits, whatever it scores.
const LONG_NAME = 16;

/** Whether it has the form of words, as `token`, `apiKey` and `API_KEY` have. */
export function isWordLike(name: string): boolean {
  return WORDS.test(name);
}

export function looksRandom(name: string): boolean {
  if (!/[a-z]/.test(name) || !/[A-Z]/.test(name)) return false;
  return name.length >= LONG_NAME && /\d/.test(name) || randomBits(name) > RANDOM_BITS;
}

/** Whether symbols are a word, a name, a path or a number, and so no part of a value. */
export function isOtherText(symbols: string): boolean {
  // No pattern here may start over at each symbol: 0xFF bytes give a run of "/" of any length.
  let end = symbols.length;
  while (end && "-/_".includes(symbols[end - 1])) end--;
  const words = symbols.slice(0, end).replace(/^[-+/_]+/, "");
  if (/^[\d-]*(?:T\d+Z?|\dZ)?$/.test(words)) return true;
  // "AA" is a zero byte.
  if (!/[aeiouy]/i.test(words) || /AA|\+/.test(words)) return false;
  const isOneCase = /^(?:[A-Z]?[a-z_/-]+|[A-Z_]+)\d*$/.test(words);
  return randomBits(words) < (isOneCase ? RANDOM_BITS / 2 : NAME_BITS);
}

/** Whether the `name` in `name=` may instead be an encoded value, with the `=` as its padding. */
export function mayBeValue(name: string): boolean {
  const last = name.slice(name.lastIndexOf(".") + 1);
  if (isWordLike(last)) return false;
  // A single "=" pads a last group of 3 symbols in base64, or of 7 in base32.
  return looksRandom(last) || last.length % 4 === 3 &&
      [base64, base64url, base32].some((codec) =>
        codec.isValid(`${last}=`, { strict: true, padding: true })
      );
}
