// Text that is plainly valid is decoded as it is, whatever else it may look like.
import { SKIP, valueIn } from "../engine/alphabet.ts";
import { traitsOf } from "../engine/known_codecs.ts";
import type { Codec } from "../engine/types.ts";
import { type Context, isForeign, isHex } from "./context.ts";
import { isLineEnd } from "./places.ts";

/** Whether each line is symbols, then any padding, with space only at its edges. */
export function isPlain(text: string, codec: Codec): boolean {
  const { alphabet: { lenient, padding }, marks } = traitsOf(codec);
  let started = false;
  let ended = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at)!;
    if (code > 0xffff) at++;
    const value = valueIn(lenient, code);
    if (value >= 0 || marks?.includes(code)) {
      if (ended) return false;
      started = true;
    } else if (isLineEnd(code)) started = ended = false;
    else if (code === padding) ended = true;
    else if (value !== SKIP) return false;
    else if (code <= 32) ended = started;
  }
  return true;
}

const LOOKALIKES: [looksSo: (text: string, codec: Codec) => boolean, warning: string][] = [
  [
    (text) => /^b?(["'`]).*\1$/s.test(text),
    "its quotes are symbols of this codec, and were decoded too; remove them if they only quote it",
  ],
  [
    (text) => /^[A-Z][A-Z_]{2,}=[^=\s]/.test(text),
    "it starts like NAME=value, and the name was decoded too; --field NAME takes the value alone",
  ],
  [
    (text) => /^sha(?:1|256|384|512)[-:]/.test(text),
    "it starts like the name of a hash, which was decoded too; -t base64 reads an integrity hash",
  ],
  [
    (text, codec) =>
      !isHex(codec) && !isForeign(codec, "w") &&
      /^(?:0x)?(?:[\da-f]{16,}|[\dA-F]{16,})$/.test(text) &&
      text.length % 2 === 0 && /\d/.test(text),
    "it is valid hex too; -t hex reads it so",
  ],
];

// People paste nothing longer by mistake for another form.
const MAX_LOOKALIKE = 0x10000;

export function warnOfLookalikes(text: string, { codec, findings }: Context): void {
  if (text.length > MAX_LOOKALIKE) return;
  for (const [looksSo, warning] of LOOKALIKES) {
    if (looksSo(text, codec)) {
      findings.warnings.add(`the text is valid ${codec.name}, but ${warning}`);
    }
  }
}
