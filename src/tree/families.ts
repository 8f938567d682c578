// What the reader needs to know of a codec.
import { base32 } from "../codecs/base32/presets.ts";
import { base64, base64mime, base64url } from "../codecs/base64/presets.ts";
import { base16, hex } from "../codecs/hex/presets.ts";
import { FOREIGN, valueIn } from "../engine/alphabet.ts";
import { traitsOf } from "../engine/known_codecs.ts";
import { canWrap } from "../engine/options.ts";
import type { Codec } from "../engine/types.ts";
import { grammarOf } from "../engine/whole_codec.ts";
import type { ReadOptions } from "./request.ts";

export function isBase64(codec: Codec): boolean {
  return codec === base64 || codec === base64url || codec === base64mime;
}

export function isHex(codec: Codec): boolean {
  return codec === hex || codec === base16;
}

/** One codec for all that differ only in their alphabet, letter case or wrapping. */
export function familyOf(codec: Codec): Codec {
  return isBase64(codec) ? base64 : isHex(codec) ? hex : codec;
}

/** Whether the scanner finds values in a codec. */
export function isSearchable(codec: Codec): boolean {
  return [base64, hex, base32].includes(familyOf(codec));
}

/**
 * Whether `marker` has a character that the codec does not accept. Such a marker cannot be part of
 * the encoded data, so it is safe to read as a wrapper: `"` is foreign to base64, but not to
 * ascii85.
 */
export function isForeign(codec: Codec, marker: string): boolean {
  const { alphabet } = traitsOf(codec);
  return Array.from(marker).some((character) => {
    const code = character.codePointAt(0)!;
    return code !== alphabet.padding && valueIn(alphabet.lenient, code) === FOREIGN;
  });
}

/** Whether a character can be data in the codec: one of its symbols, or a literal. */
export function mayHold(codec: Codec, character: string): boolean {
  const { literal, alphabet: { lenient } } = traitsOf(codec);
  return !!literal || valueIn(lenient, character.codePointAt(0)!) >= 0;
}

/** Whether a text goes to the decoder as it is: in strict mode, or where any text is valid. */
export function goesStraightToCodec({ codec, strict }: ReadOptions): boolean {
  return !!strict || !canWrap(traitsOf(codec)) && !grammarOf(codec);
}

/** Whether a leading U+FEFF is dropped as a byte-order mark. Not if it is one of the symbols. */
export function dropsMark({ codec, strict }: ReadOptions): boolean {
  return !strict && valueIn(traitsOf(codec).alphabet.lenient, 0xfeff) < 0;
}

/** Whether a text's final line end must go, as the decoder would not skip it. */
export function dropsFinalLineEnd(reading: ReadOptions): boolean {
  const { alphabet: { lenient }, keepsLineEnds } = traitsOf(reading.codec);
  return goesStraightToCodec(reading) && !keepsLineEnds && valueIn(lenient, 10) < 0 &&
    valueIn(lenient, 13) < 0;
}
