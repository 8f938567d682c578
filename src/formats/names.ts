// Telling a name from an encoded value, where the text alone allows both: `cGx1bQo=` is a padded
// value, and also a variable that is set to nothing.
import { base32 } from "../codecs/base32/presets.ts";
import { base64, base64url } from "../codecs/base64/presets.ts";

// TOKEN, token, apiKey, API_KEY and api_key, each perhaps with a number.
const WORDS =
  /^(?:[A-Z][A-Z_]+|[A-Z]?[a-z][a-z_]+(?:[A-Z][a-z]+)*|[A-Z\d]+_[A-Z\d_]+|[a-z\d]+_[a-z\d_]+)\d*$/;

export function isWordLike(name: string): boolean {
  return WORDS.test(name);
}

export function looksRandom(name: string): boolean {
  return name.length >= 16 && [/[a-z]/, /[A-Z]/, /\d/].every((kind) => kind.test(name));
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
