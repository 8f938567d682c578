import { quotedPrintable } from "../codecs/quoted_printable/presets.ts";
import { encodeUtf8 } from "../engine/utf8.ts";
import { Excerpt } from "./excerpt.ts";
import { fromRawText, toRawText } from "./raw_text.ts";

export interface Unquoted {
  bytes: Uint8Array;
  /** The bytes as text, which may in turn be a data URL, PEM or the like. */
  text: Excerpt;
}

/** The index, in valid quoted-printable text, of what decodes to the byte at `offset`. */
function indexOfByte(text: string, offset: number): number {
  // A soft line break or trailing blanks, which give no byte; or an escape; or any other character.
  const piece = /(=[ \t]*\r?\n|[ \t]{1,998}(?=[\r\n]))|(=..)|[^]/gu;
  for (const { 0: found, 1: filler, 2: escape, index } of text.matchAll(piece)) {
    offset -= filler ? 0 : escape ? 1 : encodeUtf8(found).length;
    if (offset < 0) return index!;
  }
  return text.length;
}

/** Decodes quoted-printable. Positions in the result still map to the user's text. */
export function unquote(source: Excerpt): Unquoted {
  const bytes = source.parse(quotedPrintable.decode);
  const text = toRawText(bytes);
  const origin = (index: number): number =>
    source.origin(indexOfByte(source.text, fromRawText(text.slice(0, index)).length));
  return { bytes, text: new Excerpt(text, origin) };
}
