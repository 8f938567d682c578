// A data URL without `;base64` in other text. Its content may have any character, so only what
// encloses it shows where it ends, and which escapes it has besides its own.
import { undoBackslashes, undoReferences } from "../../text/escapes.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { endOf, lineAt } from "../../text/lines.ts";
import { type DataUrlStart, dataUrlStart, percentDecode } from "./parse_data_url.ts";

export interface UrlHeader extends Pick<DataUrlStart, "declared"> {
  /** Where `data:` stands, and where the content starts. */
  at: number;
  start: number;
}

export interface PercentUrl {
  /** Where its content ends, and how far the text was read to know that. */
  end: number;
  stop: number;
  bytes: Uint8Array;
  /** Why it is only a piece, and why it may be one. */
  fault?: string;
  doubt?: string;
  /** What to write in place of its content for other bytes. */
  write(bytes: Uint8Array): string;
}

/** Every header has one of these. With all of `data`, they would stop a search at that word. */
export const URL_MARKERS: readonly string[] = /* @__PURE__ */ "image text applic font , ;"
  .split(" ").map((type) => `ta:${type}`);
/** A URL goes on in another line only within this many characters of its start. */
export const MAX_URL_SPAN = 0x2000;

// Minified code has other types by chance, as in `{data:a/b,c:1}`.
const HEADER =
  /\bdata:(?:(?:image|text|application|font)\\*\/[^,\s]{1,99}(?: [^,\s]{1,40})?|;[^,\s]{1,40})?,/g;
// A tag with its attributes fits into this much text before a URL.
const LOOK_BACK = 200;
// A quote with the backslashes of the strings around it, a quote as a reference, or a bracket.
const OPENER = /(?:(\\*)(["'`]|&(?:quot|apos|#0?3[49]|#x2[27]);)|([(<]) *)$/;
const IN_CSS = /url\(\s*\S{0,6}$/i;
const IN_ATTRIBUTE =
  /(?:<[a-z][^<>]*\s[\w:-]+|\s(?:src|href|style))=(?:\\*["'](?:[^"]*url\(\s*\S{0,6})?)?$/i;
// A backslash is no escape in a raw string, nor in a shell's single quotes.
const IN_RAW_STRING = /(?:\br["']|(?:^|\n|export )\w+=')$/;
// What a program fills in, and what a manual leaves out.
const PLACEHOLDER = /^(?:[$#]?\{[\w${}]|\$[\w(]|%[sv@](?!\w)|<[%?][=p ]|\.\.\.|…)/;
const HAS_PLACEHOLDER = /\$\{|\{\{ ?[\w.]+ ?\}\}/;
const MARKUP_START = /^(?:\s|%20|%0A)*(?:<|%3C)[a-z?!]/i;
const MARKUP_END = /(?:>|%3E)(?:\s|%20|%0[AD])*$/i;
// After a closing quote: more of the content, or an operator and another string.
const STRING_GOES_ON = /^(?:[\w%#<]|\s*(?:\+\s*\S|\.\s*[$"']))/;
// These need an escape in no enclosure.
const HARMLESS = /[\w.~/:=;,+*!?@-]/;

export function* urlHeadersIn(text: string): Generator<UrlHeader> {
  for (const { 0: written, index } of text.matchAll(HEADER)) {
    const header = dataUrlStart(undoReferences(undoBackslashes(new Excerpt(written))).text);
    const start = index! + written.length;
    const after = text.slice(start, start + LOOK_BACK);
    // A comma may also stand in the header of a base64 URL.
    if (!header || header.isBase64 || /^[\w.+ ,="-]*;? ?base64[;,]/i.test(after)) continue;
    if (!PLACEHOLDER.test(after)) yield { at: index!, start, declared: header.declared };
  }
}

/** Whether a URL has backslashes in CSS or in a program's string, which other formats read otherwise. */
export function hasEscapedUrl(text: string): boolean {
  return Array.from(urlHeadersIn(text)).some(({ at, start }) =>
    /(?:url\(\s*["']?|(?:^|\s= )['`])$/i.test(text.slice(Math.max(0, at - LOOK_BACK), at)) &&
    text.slice(start, start + MAX_URL_SPAN).split("\n", 1)[0].includes("\\")
  );
}

/** Undoes the escapes of a string in JavaScript or JSON, and in CSS also such as `\3c `. */
function undoStringEscapes(source: Excerpt, isCss: boolean): Excerpt {
  return source.replace(/\\(?:u[\da-f]{4}|x[\da-f]{2}|([\da-f]{1,6}) ?|\r\n|[^])/gi, (all, hex) => {
    if (hex && isCss) return String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff));
    return /[\r\n]/.test(all) ? "" : undoBackslashes(new Excerpt(all)).text;
  });
}

/** Where an opener with so many backslashes before it is closed, or else where the search ended. */
function closing(
  text: string,
  start: number,
  [opener, backslashes]: [string, number],
  hasLines: boolean,
): { stop: number; isClosed: boolean } {
  const closer = { "(": ")", "<": ">" }[opener] ?? opener;
  const marks = /(\\*)(["'`()>]|&#?\w{2,4};|\r?\n)|\\+/g;
  marks.lastIndex = start;
  for (let mark = marks.exec(text), depth = 0; mark; mark = marks.exec(text)) {
    const { 1: escapes = "", 2: found = "", index: stop } = mark;
    // Each string around it doubles the backslashes.
    const isEscaped = escapes.length % (2 * backslashes + 2) !== backslashes;
    if (found.endsWith("\n")) {
      if (!hasLines && !escapes || stop > start + MAX_URL_SPAN) return { stop, isClosed: false };
    } else if (found === closer && !isEscaped && !depth--) {
      return { stop: stop + escapes.length - backslashes, isClosed: true };
    } else if (found === "(" && opener === "(" && !isEscaped) depth++;
  }
  return { stop: text.length, isClosed: false };
}

/** With nothing around it, a URL ends at a space or a quote. But markup goes on to its last tag. */
function bareEnd(text: string, start: number, isAttribute: boolean): number {
  const isMarkup = !isAttribute && MARKUP_START.test(text.slice(start, start + LOOK_BACK));
  const ends = isMarkup ? /[\r\n]|\sdata:|$/g : /[\s"<>]|$/g;
  ends.lastIndex = start;
  const rest = text.slice(start, ends.exec(text)!.index);
  if (!isMarkup) return start + rest.length;
  const isRaw = rest[0] === "<";
  const tagEnd = isRaw ? rest.lastIndexOf(">") : rest.replace(/%3e/g, "%3E").lastIndexOf("%3E");
  return start + tagEnd + 1 + rest.slice(tagEnd + 1).search(/[\s"'<),]|\.?$/);
}

/** Spells each byte as the old content did. Any other has a percent escape, unless it is harmless. */
function escapedLike(bytes: Uint8Array, old: Excerpt, text: string, unsafe: RegExp): string {
  const spellings = new Map<number, string>();
  for (const { 0: unit, index } of old.text.matchAll(/%[\da-f]{2}|[ -~]/gi)) {
    const byte = unit.length > 1 ? parseInt(unit.slice(1), 16) : unit.charCodeAt(0);
    if (spellings.has(byte)) continue;
    const spelling = text.slice(...old.slice(index!, index! + unit.length).range);
    if (!unsafe.test(spelling)) spellings.set(byte, spelling);
  }
  const isLowerCase = /%\d[a-f]/.test(old.text) && !/%\d[A-F]/.test(old.text);
  // As `encodeURIComponent` writes it.
  const escapesAll = /%(?:2F|3[AD])/i.test(old.text) && !/[/:=]/.test(old.text);
  const table = Array.from({ length: 256 }, (_, byte) => {
    const [character, hex] = [String.fromCharCode(byte), byte.toString(16).padStart(2, "0")];
    const isKept = (escapesAll ? /[\w.~*!-]/ : HARMLESS).test(character);
    return spellings.get(byte) ??
      (isKept ? character : `%${isLowerCase ? hex : hex.toUpperCase()}`);
  });
  // A URL's parser drops a space at its end.
  return Array.from(bytes, (byte) => table[byte]).join("").replace(/ $/, "%20");
}

/** Undefined for a URL with no content. */
export function percentUrlOf(text: string, header: UrlHeader): PercentUrl | undefined {
  const { at, start, declared } = header;
  const before = text.slice(Math.max(0, at - LOOK_BACK), at);
  const [, escapes = "", quote, bracket] = OPENER.exec(before) ?? [];
  const [opener, isCss] = [quote ?? bracket, IN_CSS.test(before)];
  const isMarkdown = /\]\(<?$/.test(before);
  const isHtml = IN_ATTRIBUTE.test(before) || quote?.[0] === "&";
  const { stop, isClosed } = opener
    ? closing(text, start, [opener, escapes.length], isHtml || quote === "`" || isCss && !!quote)
    : { stop: bareEnd(text, start, isHtml), isClosed: true };
  let url = new Excerpt(text).slice(start, isClosed ? stop : endOf(lineAt(text, start)));
  if (isMarkdown) url = url.slice(0, url.text.search(/ ["']|$/));
  for (let left = escapes.length; left; left >>= 1) url = undoStringEscapes(url, false);
  if (isHtml || isMarkdown) url = undoReferences(url);
  if (isCss || opener && !isHtml && !IN_RAW_STRING.test(before)) {
    url = undoStringEscapes(url, isCss);
  }
  // The rest is as a URL's parser has it.
  const hash = url.text.indexOf("#");
  let length = hash < 0 ? url.text.length : hash;
  while (hash < 0 && length && url.text[length - 1] <= " ") length--;
  url = url.slice(0, length).replace(/[\t\r\n]/g, () => "");
  const content = url.text;
  // With no type, only an escape tells it from prose.
  if (!content || text[at + "data:".length] === "," && !opener && !/%[\da-f]{2}/i.test(content)) {
    return undefined;
  }
  const after = text.slice(stop + escapes.length + (opener?.length ?? 0), stop + LOOK_BACK);
  const endsInTag = MARKUP_END.test(content.slice(-LOOK_BACK));
  const isMarkup = MARKUP_START.test(content.slice(0, LOOK_BACK));
  const mayGoOn = opener
    ? !!quote && (isCss ? !/^\s*\)/.test(after) : STRING_GOES_ON.test(after))
    : !endsInTag && (/^ +\S/.test(after) && !content.includes("%20") || /[.,;)']$/.test(content));
  const doubts: [applies: boolean, reason: string][] = [
    [hash >= 0 && !endsInTag, 'a URL\'s content ends at its "#"'],
    [HAS_PLACEHOLDER.test(content), "a program fills in a part of it"],
    [mayGoOn, "it is not clear where the URL ends"],
    [isMarkup && !endsInTag && !!declared.mediaType?.endsWith("xml"), "its markup is not closed"],
  ];
  // A CSS escape with no space after it would take in the next character.
  const unsafe = opener === "(" ? /^(?:[%&$\\()]|\\[\da-f]+)$/i : /^(?:[%&$\\]|\\[\da-f]+)$/i;
  return {
    end: url.range[1],
    stop,
    bytes: percentDecode(content),
    fault: isClosed ? undefined : `its ${quote ? "quote" : "bracket"} is not closed`,
    doubt: doubts.find(([applies]) => applies)?.[1],
    write: (bytes) => escapedLike(bytes, url, text, unsafe),
  };
}
