// Each function undoes one level of one kind of escape, so `%2541` becomes `%41`. A malformed
// escape stays as it is.
import { uri } from "../codecs/percent/presets.ts";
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
  const withPlaceholders = (): Excerpt => written.replace(/\\(?:u.{4}|.)/g, () => "?");
  return new Excerpt(JSON.parse(quoted.text), (index) => withPlaceholders().origin(index));
}
