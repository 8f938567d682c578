// Places where the text itself says that base64 follows. Such a value may be of any length. A marker
// only proposes the place; the format's own parser confirms it.
import { succeeds } from "../../engine/decode_error.ts";
import { lazily } from "../../engine/lazily.ts";
import { encodedWordAt } from "../../formats/mail/encoded_words.ts";
import { Excerpt } from "../../text/excerpt.ts";
import {
  isPlainText,
  kindsOf,
  SECRET_KIND,
  SECRET_WORDS,
  withSecretKeys,
} from "../../formats/kubernetes/kubernetes.ts";
import { fileNameOf, headersAt, parameterOf, wordOf } from "../../formats/mail/headers.ts";
import { outlineFields } from "../../formats/yaml/outline.ts";
import { dataUrlStart } from "../../formats/data_url/parse_data_url.ts";
import { PEM_BEGIN, PEM_COLUMNS, pemBeginAt } from "../../formats/pem/pem.ts";
import { MAX_PREFIX, prefixOf } from "./lines.ts";
import { matchEnd } from "./symbols.ts";
import type { Proposal } from "./verbatim.ts";

export interface Declaration {
  start: number;
  /** Where the value's header starts, such as `data:`. Its name and any quote stand before that. */
  headerStart?: number;
  name?: string;
  /** A PEM block's label. */
  label?: string;
  isUrl?: boolean;
  /** The width at which the format wraps its lines. */
  width?: number;
  charset?: string;
  mediaType?: string;
  /** For a block, whose lines all belong to the value: what must follow the last of them. */
  closer?: RegExp;
  /**
   * `weak`: the marker occurs in prose too, so the value must decode to text, or be padded.
   * `standard`: it must be in the standard alphabet. `plain`: the format says that this is not encoded.
   */
  force?: "weak" | "standard" | "plain";
  /** For a value that is read from the text as it was written. `start` is then its header's. */
  read?: Proposal["read"];
}

/** No marker stands further from its value. The headers of a mail's part are the longest. */
export const MARKER_REACH = 640;
/** The same for a Secret's `kind` and an LDIF entry's `dn`, which other values may part from it. */
export const WIDE_REACH = 0x8000;

/** Reads the declaration whose marker is at `at`, if it really is one. */
type Reader = (text: string, at: number) => Declaration | undefined;

/** A reader for a value that starts right after a match of the sticky `pattern`. */
function following(pattern: RegExp, force?: "weak", isHeader = true): Reader {
  return (text, at) => {
    const start = matchEnd(pattern, text, at);
    return start < 0 ? undefined : { start, headerStart: isHeader ? at : start, force };
  };
}

// Any `Name: value` headers after PEM's BEGIN line, and then quotes, operators or a line's margin.
const PEM_LEAD = /(?:\n?["']?\s*[\w-]+: [^\n]*)*(?:[^\w+/-]|\+(?=\s*["'])|\/\/ |b(?=["']))*/y;
// PGP's checksum may stand before the END line.
const PEM_CLOSER = /(?:\s*=[\w+/]{4})?(?:\W|b(?=["']))*?-----END /y;
const FOLD_CLOSER = /\r?\n(?! )|$/y;
const MIME_COLUMNS = 76;
const PART_CLOSER = /\s*(?:$|\n[ \t]*--)|\s*\n[ \t\r]*\n/y;

const pemBody: Reader = (text, at) => {
  let declaration: Declaration | undefined;
  succeeds(() => {
    const { label, start } = pemBeginAt(text.slice(at, at + MARKER_REACH), 0);
    if (label.includes("SIGNED MESSAGE")) return;
    declaration = {
      start: matchEnd(PEM_LEAD, text, at + start),
      name: label,
      label,
      width: PEM_COLUMNS,
      closer: PEM_CLOSER,
    };
  });
  return declaration;
};

/** The body of the MIME part whose `Content-Transfer-Encoding` header has its value at `at`. */
const mailPart: Reader = (text, at) => {
  if (!/transfer-encoding:\s*"?$/i.test(prefixOf(text, at))) return undefined;
  const from = Math.max(0, at - MARKER_REACH);
  const near = text.slice(from, at + MARKER_REACH);
  // The part's headers start after the nearest blank line or "--" boundary above.
  const above = /(?:(?:^|\n)(?![ \t]*(?:--|\r?\n))[^\n]*)*$/.exec(near.slice(0, at - from))!;
  const first = above.index + Math.max(0, above[0].search(/^[ \t]*[\w-]+:/m));
  const headers = headersAt(near, first, () => false, /^[ \t]*/.exec(near.slice(first))![0]);
  if (!headers.wellFormed || headers.end <= at - from) return undefined;
  return {
    start: from + headers.end + near.slice(headers.end).search(/\S|$/),
    name: fileNameOf(headers),
    charset: parameterOf(headers, "content-type", "charset"),
    mediaType: wordOf(headers, "content-type"),
    closer: PART_CLOSER,
    width: MIME_COLUMNS,
  };
};

const dataUrl: Reader = (text, at) => {
  if (text[at - 1] !== ";") return undefined;
  const header = /data:[^\s"'<>]*$/i.exec(prefixOf(text, at))?.[0] ?? "";
  const headerStart = at - header.length;
  // A program may put the header together, and then only its end is there to see.
  const url = dataUrlStart((header ? "" : "data:;") + text.slice(headerStart, at + MAX_PREFIX));
  if (!url?.isBase64) return undefined;
  const start = headerStart + url.length - (header ? 0 : "data:;".length);
  return {
    start: matchEnd(/\s*(?=[\w+/]{16})|/y, text, start),
    headerStart,
    isUrl: !!header,
    ...url.declared,
  };
};

/** `"encoding": "base64"` declares the text beside it, as in an HTTP archive. */
const besideEncoding: Reader = (text, at) => {
  const from = Math.max(0, at - MAX_PREFIX);
  if (!/"encoding": ?"$/.test(text.slice(from, at))) return undefined;
  const start = from + text.slice(from, at).lastIndexOf("{") + 1;
  const body = /^[^{}]*?"(?:text|content|body|data)": ?"/.exec(text.slice(start, at + MAX_PREFIX));
  return body ? { start: start + body[0].length } : undefined;
};

/** In LDIF, `name:: ` starts a line. Other languages have it too, so its entry's `dn` must be near. */
const ldifValue: Reader = (text, at) => {
  if (!/^\W?[A-Za-z][\w;.-]*$/.test(prefixOf(text, at))) return undefined;
  const isInEntry = /^\W?dn:/m.test(text.slice(Math.max(0, at - WIDE_REACH), at + 1));
  return isInEntry ? { start: at + ":: ".length, closer: FOLD_CLOSER } : undefined;
};

const encodedWord: Reader = (text, at) => {
  const word = encodedWordAt(text, text.lastIndexOf("=?", at));
  return word?.start === at + "?B?".length ? { ...word, closer: /\?=/y } : undefined;
};

// Each digest has its own length in base64, which no name of a file or a package has by chance.
const afterDigestName = /* @__PURE__ */ following(
  /sha\d+-(?=[\w+/]{27}=|[\w+/]{43}=|[\w+/]{86}==)|sha384-(?=[\w+/]{64}(?![\w+/]))/y,
);
const inPlist = /* @__PURE__ */ following(/<data>\s*/y, undefined, false);
const afterScheme = /* @__PURE__ */ following(/base64:(?=[\w+/])/y, "weak");
// A name, a tag or a vCard's parameter that says base64.
const afterName = /* @__PURE__ */ following(
  /base64(?:[\w-]{0,40}["']? ?[:=] ?b?["']?|[\w-]{0,40}["']?>\s*|(?:;[\w=/-]{1,40}){0,8}:\s*)/iy,
  "weak",
  false,
);
const afterBase64: Reader = (text, at) =>
  dataUrl(text, at) ?? mailPart(text, at) ?? besideEncoding(text, at) ??
    (/\w/.test(text[at - 1] ?? "") || text[at - 1] === "=" ? undefined : afterScheme(text, at)) ??
    afterName(text, at);

const READERS: Record<string, Reader> = {
  "base64": afterBase64,
  "Base64": afterBase64,
  "BASE64": afterBase64,
  // A marker that starts with all five dashes would stop the sieve at every ruler.
  "-BEGIN ": (text, at) => text.startsWith(PEM_BEGIN, at - 4) ? pemBody(text, at - 4) : undefined,
  "Basic ": /* @__PURE__ */ following(/Basic +(?=[\w+/]{6})/y, "weak"),
  "sha1-": afterDigestName,
  "sha256-": afterDigestName,
  "sha384-": afterDigestName,
  "sha512-": afterDigestName,
  "?B?": encodedWord,
  "?b?": encodedWord,
  "!!binary": /* @__PURE__ */ following(/!!binary +(?:[|>][-+]?\s+|["'])?/y, undefined, false),
  "<data>": (text, at) =>
    /<\/key>\s*$/.test(text.slice(Math.max(0, at - MAX_PREFIX), at))
      ? inPlist(text, at)
      : undefined,
};

/** Each request in an HTTP archive has this key, which keeps its URL in reach of the response's body. */
export const HAR_WORD = "headersSize";

/** Each declared value has one of these within `MARKER_REACH`, or one of the words within `WIDE_REACH`. */
export const MARKERS: readonly string[] = /* @__PURE__ */ Object.keys(READERS);
export const WIDE_WORDS: readonly string[] = /* @__PURE__ */ SECRET_WORDS.concat("dn:", HAR_WORD);

const anyMarker = /* @__PURE__ */ lazily(() =>
  new RegExp([...MARKERS, ":: "].join("|").replace(/\?/g, "\\?"), "g")
);

/** The keys of the Secrets near a range, and the fields of those that are plain text. */
function secretsIn(source: Excerpt, from: number, to: number): Declaration[] {
  const base = Math.max(0, from - WIDE_REACH);
  const near: [start: number, end: number][] = [];
  const range = source.text.slice(base, to + WIDE_REACH);
  if (!range.includes("Secret")) return [];
  for (const { index } of range.matchAll(new RegExp(SECRET_KIND, "g"))) {
    const [start, end] = [Math.max(0, base + index! - WIDE_REACH), base + index! + WIDE_REACH];
    if (near.length && near[near.length - 1][1] >= start) near[near.length - 1][1] = end;
    else near.push([start, end]);
  }
  return near.flatMap(([start, end]) => {
    const fields = outlineFields(source.slice(start, end));
    const kinds = kindsOf(fields.filter(({ key }) => key === "kind"));
    return (withSecretKeys(() => fields, kinds) ?? []).flatMap((field): Declaration[] => {
      const place = { start: field.text.origin(0), name: `${field.key}` };
      if (field.isDeclared) return field.text.text ? [{ ...place, force: "standard" }] : [];
      return isPlainText(field, kinds) ? [{ ...place, force: "plain" }] : [];
    });
  });
}

/** A name that the user asks for declares its values: after `name=`, `"name": "` or `<name>`. */
function valueOf(name: string, text: string, at: number): Declaration | undefined {
  const before = prefixOf(text, at);
  const isTag = /<(?:[\w.-]+:)?$/.test(before);
  const lead = isTag
    ? /(?:\s[^<>]{0,200})?>\s*/y
    : /["'`\]]?[ \t]*(?:::?|:?=>?)[ \t]*(?:b?["'`])?/y;
  const start = isTag || !/[\w.$-]$/.test(before) ? matchEnd(lead, text, at + name.length) : -1;
  return start < 0 ? undefined : { start, name, force: "weak" };
}

/** The declared values that start in a range, in order. */
export function declarationsIn(
  text: string,
  from: number,
  to: number,
  asked?: string,
): Declaration[] {
  const found: (Declaration | undefined)[] = secretsIn(new Excerpt(text), from, to);
  const base = Math.max(0, from - 2 * MARKER_REACH);
  const range = text.slice(base, to + MARKER_REACH);
  for (const { 0: marker, index } of range.matchAll(anyMarker())) {
    found.push((READERS[marker] ?? ldifValue)(text, base + index!));
  }
  for (let at = asked ? range.indexOf(asked) : -1; at >= 0; at = range.indexOf(asked!, at + 1)) {
    found.push(valueOf(asked!, text, base + at));
  }
  return found.filter((one): one is Declaration => !!one && one.start >= from && one.start < to)
    .sort((one, other) => one.start - other.start);
}
