// Each function undoes one level of one kind of escape, so `%2541` becomes `%41`. A malformed
// escape stays as it is.
import { uri } from "../codecs/percent/presets.ts";
import { lazily } from "../engine/lazily.ts";
import { decodeUtf8 } from "../engine/utf8.ts";
import { Excerpt } from "./excerpt.ts";

const CONTROLS: Record<string, string> = { n: "\n", r: "\r", t: "\t", f: "\f", v: "\v" };
const ENTITIES: Record<string, string> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  nbsp: "\u00a0",
  plus: "+",
  sol: "/",
  equals: "=",
};

export function undoPercents(text: Excerpt): Excerpt {
  // One character: a UTF-8 lead byte with its continuation bytes, or an ASCII byte.
  const character = /%[c-f][\da-f](?:%[89ab][\da-f]){1,3}|%[0-7][\da-f]/gi;
  return text.replace(
    character,
    (escape) =>
      escape.length === 3
        ? String.fromCharCode(parseInt(escape.slice(1), 16))
        : decodeUtf8(uri.decode(escape)),
  );
}

/** With `keepHex`, `\x41` stays as it is, since in hex text `\x` only prefixes the digits. */
export function undoBackslashes(text: Excerpt, keepHex = false): Excerpt {
  // After the backslash: a code, a control's letter, a line end, a space or ASCII punctuation.
  const escape = /\\(u[\dA-Fa-f]{4}|x[\dA-Fa-f]{2}|[nrtfv\n\r -/:-@[-`{-~])/g;
  return text.replace(escape, (whole, name) => {
    if (name.length === 1) return CONTROLS[name] ?? name;
    return keepHex && name[0] === "x" ? whole : String.fromCharCode(parseInt(name.slice(1), 16));
  });
}

/** Undoes HTML and XML character references, such as `&amp;` and `&#x2B;`. */
export function undoReferences(text: Excerpt): Excerpt {
  return text.replace(
    /&(?:#(\d{1,7}|[xX][\dA-Fa-f]{1,6})|([a-z]{2,6}));/g,
    (whole, number, name) => {
      if (number === undefined) return ENTITIES[name] ?? whole;
      const code = Number(`0${number}`);
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    },
  );
}

export function undoColours(text: Excerpt): Excerpt {
  // deno-lint-ignore no-control-regex
  return text.replace(/\x1b(?:\[[\d;:]{0,40}[mK]|\(B)/g, () => "");
}

/** How the escapes of symbols and of padding start. Such an escape can hide a run of symbols. */
export const SYMBOL_ESCAPES: string =
  "\\/ \\= \\u00 \\x2 \\x3 %0 %2 %3 %4 %5 %6 %7 &# &amp;# &plus; &sol; &equals; =3D";

// One escape that matters to a search, with any that hide its first character, as in `%252B`.
const NESTED_ESCAPE =
  /(?:\\|%5[Cc]){1,8}(?:u00[\dA-Fa-f]{2}|x(?:2[BbFf]|3[Dd])|%2[2Ff]|[nrt"'/=\r\n])|%(?:25){0,3}[02-7][\dA-Fa-f]|&(?:amp;){0,3}#?\w{1,6};/g;

/** Undoes the escapes of every kind that may stand in or around encoded text, however nested. */
export function undoAllEscapes(source: Excerpt): Excerpt {
  const meanings = new Map<string, string>();
  const meaningOf = (escape: string): string => {
    const { text } = undoBackslashes(undoPercents(undoReferences(new Excerpt(escape))));
    return text === escape ? text : meaningOf(text);
  };
  return (source.text.includes("\x1b") ? undoColours(source) : source).replace(
    NESTED_ESCAPE,
    (escape) => {
      if (!meanings.has(escape)) meanings.set(escape, meaningOf(escape));
      return meanings.get(escape)!;
    },
  );
}

/** The index of the first `closer` at or after `from` that no backslash escapes, or -1. */
export function closingIndex(text: string, closer: string, from: number): number {
  for (let at = text.indexOf(closer, from); at >= 0; at = text.indexOf(closer, at + 1)) {
    let backslashes = 0;
    while (at - backslashes > from && text[at - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return -1;
}

/** The content of a string that is valid in JSON, given with its quotes. */
export function jsonString(quoted: Excerpt): Excerpt {
  const written = quoted.slice(1, quoted.text.length - 1);
  if (!written.text.includes("\\")) return written;
  // Each escape gives one code unit, so any one character in its place maps positions correctly.
  const placeholders = lazily(() => written.replace(/\\(?:u.{4}|.)/g, () => "?"));
  return new Excerpt(
    JSON.parse(quoted.text),
    (index, isEnd) => placeholders().origin(index, isEnd),
  );
}
