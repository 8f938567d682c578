// A flag is offered only where it could lead to the right bytes.
import { base64 } from "../codecs/base64/presets.ts";
import { valueIn } from "../engine/alphabet.ts";
import { traitsOf } from "../engine/known_codecs.ts";
import type { Context } from "./context.ts";
import { LOST_PLUS } from "./pieces.ts";
import { SPACED } from "./shape.ts";

const INSPECT = '"basewise inspect" may tell what this is';
// Trying each reading costs a pass, and a longer text is no phrase or pair of values.
const MAX_TRIED = 0x10000;

/** Skipping characters is good advice only where they mean nothing, and what is left is whole. */
export function adviceOnForeign(text: string, context: Context): string {
  const { alphabet: { lenient, padding }, groupSymbols = 1 } = traitsOf(context.codec);
  let symbols = 0;
  for (const character of text) {
    const code = character.codePointAt(0)!;
    if (code === padding || valueIn(lenient, code) >= 0) symbols++;
    else if (!"*!~^\t\n\r".includes(character)) return `; ${INSPECT}`;
  }
  const lostNothing = symbols % groupSymbols === 0 && !/^\*\r?$/m.test(text);
  return lostNothing ? "; --ignore-garbage skips it" : "";
}

/** Whether an encoder could have written the text, in either alphabet. */
function isFinished(text: string): boolean {
  const symbols = text.replace(/[\s=]/g, "").replace(/[-_]/g, "/");
  return base64.isValid(symbols, { strict: true, padding: false });
}

/** The reason to give for base64 whose spaces are not even grouping. */
export function adviceOnSpaces(text: string): string {
  if (text.length > MAX_TRIED || /\S /.test(text) && isFinished(text.trim().replace(/ /g, "+"))) {
    return LOST_PLUS;
  }
  const groups = text.trim().split(/\s+/);
  if (groups.every(isFinished) && groups.slice(0, -1).some(({ length }) => length % 4)) {
    return SPACED;
  }
  return isFinished(text)
    ? LOST_PLUS
    : `the text is not base64 with its spaces or without them; ${INSPECT}`;
}
