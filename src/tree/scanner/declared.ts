// Places where the text itself says that base64 follows. Such a value may be of any length.
import { fileNameOf, headersAt } from "../../formats/mail_headers.ts";
import { matchEnd } from "./extent.ts";
import { secretValues } from "./secrets.ts";

export interface Declaration {
  start: number;
  name?: string;
  /** Set where all the lines that follow belong to the value. */
  block?: boolean;
  /**
   * Set if the marker also occurs in prose, as in "Basic authentication". The value must then
   * decode to text, or be padded and not look like a word.
   */
  needsText?: boolean;
}

/** A declaration's marker is no further before its value than this. */
const MARKER_REACH = 0x1000;

/** Reads the declaration whose marker is at `at`, if it really is one. */
type Reader = (text: string, at: number) => Declaration | undefined;

/** A reader for a value that starts right after a match of the sticky `pattern`. */
function following(pattern: RegExp, more: Partial<Declaration> = {}): Reader {
  return (text, at) => {
    const start = matchEnd(pattern, text, at);
    return start < 0 ? undefined : { start, ...more };
  };
}

/** Skips the BEGIN line, any `Name: value` headers, and the quotes or comment marks after them. */
const pemBody: Reader = (text, at) => {
  const [all, name] = /^-----BEGIN ([A-Z\d ]{1,60})-----(?:\s+[\w-]+: [^\n]*)*[\s"'+,#>*]*/.exec(
    text.slice(at, at + 1000),
  ) ?? [];
  return all ? { start: at + all.length, name, block: true } : undefined;
};

/** The body of the MIME part whose `Content-Transfer-Encoding` header is at `at`. */
function mailPart(text: string, at: number): Declaration | undefined {
  const from = Math.max(0, at - MARKER_REACH / 2);
  const around = text.slice(from, at + MARKER_REACH / 2);
  const before = around.slice(0, at - from);
  // The part's headers start after the nearest blank line or "--" boundary above.
  const start = before.length -
    /(?:\n(?![ \t]*(?:--|\r?\n))[^\n]*)*$/.exec(before.slice(-600))![0].length + 1;
  const margin = /^[ \t]*/.exec(around.slice(start))![0];
  const headers = headersAt(around, start, () => false, margin);
  if (!headers.wellFormed || headers.end <= before.length) return undefined;
  const indent = around.slice(headers.end).search(/\S|$/);
  return { start: from + headers.end + indent, name: fileNameOf(headers), block: true };
}

const inDataUrl = /* @__PURE__ */ following(/base64(?:;charset=[\w-]+)?,/y);
const afterScheme = /* @__PURE__ */ following(/base64:(?=\S)/y, { needsText: true });

const afterBase64: Reader = (text, at) => {
  if (text[at - 1] === ";") return inDataUrl(text, at);
  const isHeader = /transfer-encoding:\s*$/i.test(text.slice(Math.max(0, at - 24), at));
  return isHeader ? mailPart(text, at) : afterScheme(text, at);
};

const MARKERS: [marker: string, read: Reader][] = [
  ["base64", afterBase64],
  ["BASE64", afterBase64],
  ["-----BEGIN ", pemBody],
  ["Basic ", /* @__PURE__ */ following(/Basic +(?=[\w+/]{6})/y, { needsText: true })],
  ["?B?", /* @__PURE__ */ following(/\?B\?(?=[\w+/]*=*\?=)/y)],
  ["?b?", /* @__PURE__ */ following(/\?b\?(?=[\w+/]*=*\?=)/y)],
  ["!!binary", /* @__PURE__ */ following(/!!binary +(?:[|>][-+]?\s+|["'])?/y)],
];

/** Where a name's values start: after `name=`, `"name": "`, `<name>` and the like. */
function valuesOf(name: string): Reader {
  const value = /["'`\]]?[ \t]*(?::{1,2}|:?=>?)[ \t]*(?:b?["'`])?|(?:\s[^<>]{0,200})?>\s*/y;
  const read = following(value, { name, needsText: true });
  return (text, at) => {
    if (/[\w.$-]/.test(text[at - 1] ?? "")) return undefined;
    const declared = read(text, at + name.length);
    const isTag = /<(?:[\w.-]+:)?$/.test(text.slice(Math.max(0, at - 40), at));
    return declared && isTag === /[>]\s*$/.test(text.slice(at, declared.start).replace(/=>/, ""))
      ? declared
      : undefined;
  };
}

/**
 * The declared values that start in a range, in order. `asked`, a name that the user wants, counts
 * as a marker too.
 */
export function declarationsIn(
  text: string,
  from: number,
  to: number,
  asked?: string,
): Declaration[] {
  const found: Declaration[] = secretValues(text, from, to);
  const base = Math.max(0, from - MARKER_REACH);
  const range = text.slice(base, to);
  for (const [marker, read] of asked ? [...MARKERS, [asked, valuesOf(asked)] as const] : MARKERS) {
    for (let at = range.indexOf(marker); at >= 0; at = range.indexOf(marker, at + marker.length)) {
      const declaration = read(text, base + at);
      if (declaration) found.push(declaration);
    }
  }
  return found.filter(({ start }) => start >= from && start < to).sort((one, other) =>
    one.start - other.start
  );
}
