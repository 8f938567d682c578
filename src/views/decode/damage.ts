// Damage comes before search. A text that is all symbols but for one stray character, or for spaces
// where each "+" was, is one damaged value. Searched, `YXO QCNo…` would give its tail as the value.
import { showCharacter } from "../../engine/decode_error.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { isOtherText, isWordLike, looksRandom } from "../../text/names.ts";
import type { Problem, Remedy } from "../../text/problem.ts";
import { isReadableText } from "../../tree/content.ts";
import { isBase64 } from "../../tree/families.ts";
import type { Notes } from "../../tree/notes.ts";
import { asBase64 } from "../../tree/scanner/symbols.ts";
import type { Value } from "../../tree/value.ts";

// Nearly any other text has two strays in this much of its start, so a long one is not copied.
const PROBE_LENGTH = 1000;
const STRAY = /[^\w+/\r\n-]/g;
/** These part the items of a list, so between two whole values they need be no damage. */
const SEPARATOR = /[,;|:.\t ]/;
/** These may stand between a word and a value: `id#VALUE`, `VALUE@host`. */
const BESIDE_WORD = /[,;|:.\t =#$&@?]/;
const NAME_MARK = /[=:]/;
// The scanner finds no shorter value in a list.
const SHORTEST_ITEM = 16;

interface Damage {
  problem: Problem;
  /** What else the text may be: a word and a value, as `seed Q2xp…`, or a list of values. */
  mayBe?: "word" | "list";
}

/** The bytes of symbols and any padding, if an encoder could have written them. */
function wellEndedBytes(text: string): Uint8Array | undefined {
  const symbols = text.replace(/={1,2}$/, "");
  const read = !symbols.includes("=") && asBase64(symbols, text.length - symbols.length);
  return read && !read.endsOddly ? read.bytes : undefined;
}

/** Only whole groups show that pieces fit together: most lengths are valid with no padding. */
function mendedWith(filler: string, pieces: string[]): Uint8Array | undefined {
  const text = pieces.join(filler);
  return text.length % 4 ? undefined : wellEndedBytes(text);
}

/** The one stray character of a text, or its spaces. Undefined if it has none, or other strays. */
function strayIn(joined: string): string | undefined {
  let stray: string | undefined;
  for (const [found] of joined.replace(/={1,2}$/, "").matchAll(STRAY)) {
    if (stray !== undefined && (stray !== " " || found !== " ")) return undefined;
    stray = found;
  }
  return stray;
}

function isText(symbols: string): boolean {
  const bytes = asBase64(symbols.replace(/=+$/, ""), 0)?.bytes;
  return !!bytes && isReadableText(bytes);
}

/** Whether the pieces are shown to be no single value: `NAME=` is a name, and text goes on as text. */
function standApart(pieces: string[], stray: string, mended: Uint8Array): boolean {
  const [first, second] = pieces;
  // The word `file` decodes to text by chance, and so does not spoil a text after it.
  if (isReadableText(mended)) return /[=: ]/.test(stray) && isWordLike(first) && isText(second);
  if (NAME_MARK.test(stray) && (isWordLike(first) || /^[a-z]$/.test(first))) return true;
  return pieces.every(isText) ||
    pieces.some((piece) => piece.length >= SHORTEST_ITEM && isText(piece));
}

function otherReading(pieces: string[], stray: string, mended: Uint8Array): Damage["mayBe"] {
  const isItem = (piece: string): boolean =>
    piece.length >= SHORTEST_ITEM && !!wellEndedBytes(piece);
  if (SEPARATOR.test(stray) && pieces.every(isItem)) return "list";
  if (isReadableText(mended) || !BESIDE_WORD.test(stray)) return undefined;
  // A name need not look like a word, as `k1=` and `myAPIKey:` show.
  const mayBeName = NAME_MARK.test(stray) && !looksRandom(pieces[0]);
  return mayBeName || pieces.filter((piece) => !isOtherText(piece)).length < 2 ? "word" : undefined;
}

/** Quotes that are still here have a stray quote between them. */
function unquoted(source: Excerpt): Excerpt {
  const { text } = source;
  return /^["']/.test(text) && text.endsWith(text[0]) ? source.slice(1, text.length - 1) : source;
}

/** The first damage in a text, if mending that would make one whole base64 value of it. */
function damageIn(source: Excerpt): Damage | undefined {
  const text = unquoted(source.trim());
  if (/[^\w+/\s=-][^]*[^\w+/\s=-]/.test(text.text.slice(0, PROBE_LENGTH))) return undefined;
  const joined = text.text.split(/\r\n?|\n/).map((line) => line.trim()).join("");
  const stray = strayIn(joined);
  if (stray === undefined) return undefined;
  const pieces = stray === "=" ? joined.split(/=(?=[^=])/) : joined.split(stray);
  if (!pieces[0] || !pieces[pieces.length - 1]) return undefined;
  const withPlus = stray === " " && mendedWith("+", pieces);
  const mended = withPlus || pieces.length === 2 && mendedWith("", pieces);
  if (!mended || standApart(pieces, stray, mended)) return undefined;
  const remedy: Remedy = withPlus ? { plusForSpace: true } : { ignoreGarbage: true };
  // White space may also stand before the stray as an indent.
  const at = /[ \t]/.test(stray) ? text.text.search(/\S[ \t]+\S/) + 1 : text.text.indexOf(stray);
  const reason = `Invalid base64: unexpected ${showCharacter(stray.charCodeAt(0))}`;
  return {
    problem: text.problem("character", at, reason, [remedy]),
    mayBe: otherReading(pieces, stray, mended),
  };
}

/** Throws for a damaged value. Where the text has another reading, it warns and lets that go on. */
export function checkForDamage({ child: { text }, codec }: Value, notes: Notes): void {
  const damage = isBase64(codec) && damageIn(text);
  if (!damage) return;
  const { problem, mayBe } = damage;
  if (!mayBe) throw problem;
  // The remedy would make one value of a list.
  const remedies = mayBe === "word" ? problem.remedies : [];
  notes.doubt({ reason: "what stands beside the value may be a piece of it", remedies });
}
