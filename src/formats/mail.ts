// RFC 5322 and MIME, as far as finding the parts that are in base64.
import type { Excerpt } from "./excerpt.ts";
import type { Field } from "./field.ts";
import { lineAt, linesOf } from "./lines.ts";

interface Headers {
  /** By lower-case name, unfolded. */
  values: Map<string, string>;
  /** Where the body starts. */
  end: number;
}

export interface Mail {
  /** The base64 parts, named by their file name or their number. */
  parts: Field[];
  /** The body, where the headers name no transfer encoding and no parts. */
  body?: Excerpt;
  encrypted: boolean;
}

const HEADER = /^([!-9;-~]{1,100}):/;
// YAML with an empty line has the shape of a mail, but none of these names.
const KNOWN_HEADER = /^(?:content-[a-z-]+|mime-version|received|message-id|proc-type)$/;
const COMMON_HEADER = /^(?:From|To|Subject|Date|Version|Comment):/m;

/** The header block at `start`, if one stands there with its empty line. */
function headersAt(text: string, start: number): Headers | undefined {
  const values = new Map<string, string>();
  // A pasted mail may be indented as a whole.
  const margin = /^[ \t]*/.exec(lineAt(text, start).text)![0];
  let name: string | undefined;
  for (const line of linesOf(text, start)) {
    const content = line.text.startsWith(margin) ? line.text.slice(margin.length) : line.text;
    if (!content.trim()) return { values, end: line.next };
    const header = HEADER.exec(content);
    if (header) {
      name = header[1].toLowerCase();
      values.set(name, content.slice(header[0].length));
    } else if (name && /^[ \t]/.test(content)) values.set(name, values.get(name) + content);
    else return undefined;
  }
}

/** A header's first word, in lower case and without comments. */
function wordOf({ values }: Headers, name: string): string | undefined {
  return values.get(name)?.slice(0, 1000).replace(/\([^()]*\)/g, "").split(";")[0].trim()
    .replace(/"/g, "").toLowerCase();
}

function fileNameOf({ values }: Headers): string | undefined {
  const parameters = `${values.get("content-disposition")};${values.get("content-type")}`;
  const found = /;\s{0,9}(?:file)?name=(?:"([^"]{1,200})"|([^\s;]{1,200}))/i.exec(parameters);
  return found?.[1] ?? found?.[2];
}

/** The start of the next boundary line, or the end of the text. */
function nextBoundary(text: string, from: number): number {
  const boundary = /^[ \t]*--\S/gm;
  boundary.lastIndex = from;
  return boundary.exec(text)?.index ?? text.length;
}

function base64Parts(source: Excerpt, first: Headers, multipart: boolean): Field[] {
  const { text } = source;
  const parts: Field[] = [];
  let headers: Headers | undefined = first;
  for (let at = first.end;;) {
    if (headers && wordOf(headers, "content-type") === "message/rfc822") {
      headers = headersAt(text, at) ?? headers;
      at = headers.end;
    }
    const end = nextBoundary(text, at);
    if (headers && wordOf(headers, "content-transfer-encoding") === "base64") {
      if (multipart && end === text.length) {
        source.fail("length", end, "the mail is cut short: no boundary line ends its part");
      }
      parts.push({
        key: fileNameOf(headers) ?? `${parts.length + 1}`,
        text: source.slice(at, end),
        encoded: true,
      });
    }
    if (end === text.length) return parts;
    const from = lineAt(text, end).next;
    // Reading no further than the next boundary keeps a run of them linear.
    const found = headersAt(text.slice(from, nextBoundary(text, from)), 0);
    headers = found && { ...found, end: from + found.end };
    at = headers?.end ?? from;
  }
}

/** Undefined unless the text starts with the headers of a mail, a part or an HTTP message. */
export function parseMail(source: Excerpt): Mail | undefined {
  const { text } = source;
  let first = lineAt(text, 0);
  while (first.next < text.length && !first.text.trim()) first = lineAt(text, first.next);
  const hasOpener = /^(?:--[^\s-]|--+[^\s-]|From |HTTP\/\d)/.test(first.text) &&
    !first.text.includes("BEGIN");
  const headers = headersAt(text, hasOpener ? first.next : first.start);
  if (!headers) return undefined;
  const encoding = wordOf(headers, "content-transfer-encoding");
  const multipart = !!wordOf(headers, "content-type")?.startsWith("multipart/");
  const encrypted = !!headers.values.get("proc-type")?.includes("ENCRYPTED");
  if (
    encoding !== undefined || multipart ||
    hasOpener && text[first.start] === "-" && headers.values.size
  ) {
    return { parts: base64Parts(source, headers, multipart), encrypted };
  }
  const body = source.slice(headers.end).trim();
  const known = [...headers.values.keys()].some((name) => KNOWN_HEADER.test(name)) ||
    COMMON_HEADER.test(text.slice(0, headers.end));
  const isYaml = /^[\w-]{1,100}:(?:\s|$)/.test(body.text);
  return known && body.text && !isYaml ? { parts: [], body, encrypted } : undefined;
}

export interface EncodedWord {
  charset: string;
  value: Excerpt;
}

/** The `=?charset?B?…?=` words of a header (RFC 2047). Undefined unless it starts with one. */
export function parseEncodedWords(source: Excerpt): EncodedWord[] | undefined {
  const { text } = source;
  const name = /^(?:[\w-]{1,100}:\s*)?(?==\?[\w*-]{1,60}\?B\?)/i.exec(text);
  if (!name) return undefined;
  const words: EncodedWord[] = [];
  const word = /(=\?([\w*-]{1,60})\?B\?)([^?]*)(\?=\s*)?/iy;
  for (let at = name[0].length; at < text.length; at = word.lastIndex) {
    word.lastIndex = at;
    const match = word.exec(text);
    if (!match) {
      source.fail("character", at, "the header holds more than base64 words; give those alone");
    }
    if (!match[4]) source.fail("length", word.lastIndex, "the encoded word is cut short");
    const start = at + match[1].length;
    words.push({ charset: match[2], value: source.slice(start, start + match[3].length) });
  }
  return words;
}
