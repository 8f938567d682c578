// RFC 5322 and MIME, as far as finding the parts that are in base64.
import type { Excerpt } from "./excerpt.ts";
import type { Field } from "./field.ts";
import { type Line, lineAt } from "./lines.ts";
import { fileNameOf, type Headers, headersAt, parameterOf, wordOf } from "./mail_headers.ts";
import type { Problem } from "./problem.ts";
import { looksLikeYaml } from "./yaml_fields.ts";

export interface Mail {
  /** The parts, named by their file name or their number. Those not in base64 are set aside. */
  parts: Field[];
  /** The body, where the headers name no transfer encoding and no parts. */
  body?: Excerpt;
  encrypted: boolean;
  cutShort?: Problem;
}

// YAML with an empty line has the shape of a mail, but none of these names.
const KNOWN_HEADER = /^(?:content-[a-z-]+|mime-version|received|message-id|proc-type)$/;
const COMMON_HEADER = /^(?:From|To|Subject|Date|Version|Comment):/m;
// What follows a boundary line: a part's first header, the empty line of one without any, or nothing.
const PART_START = /[ \t]*(?:[!-9;-~]{1,100}:|[\r\n]|$)/y;

function isMultipart(headers: Headers): boolean {
  return !!wordOf(headers, "content-type")?.startsWith("multipart/");
}

function isBase64(headers: Headers): boolean {
  return wordOf(headers, "content-transfer-encoding") === "base64";
}

class PartReader {
  readonly parts: Field[] = [];
  cutShort?: Problem;
  private base64Parts = 0;
  /** The boundaries that the headers so far have declared. */
  private boundaries = new Set<string>();
  /** The outermost of them. A pasted piece of a mail has none, and its boundaries are guessed. */
  private outermost?: string;

  constructor(private source: Excerpt, private margin: string) {}

  read(first: Headers): void {
    const { source, source: { text } } = this;
    let mustClose = isMultipart(first);
    for (let headers = first;;) {
      headers = this.enter(headers, headers === first);
      const boundary = this.nextBoundary(headers.end);
      if (!boundary && mustClose) {
        const reason = "the mail is cut short: its closing boundary line is missing";
        this.cutShort = source.problem("length", text.length, reason);
      }
      if (!isMultipart(headers)) this.add(headers, boundary?.start ?? text.length);
      if (!boundary) return;
      const name = boundary.text.trim().slice(2);
      const closes = name.endsWith("--") && !this.boundaries.has(name);
      // What follows the end may be a further mail.
      if (closes && name.slice(0, -2) === (this.outermost ?? name.slice(0, -2))) {
        [mustClose, this.outermost] = [false, undefined];
      }
      headers = closes
        ? { values: new Map(), end: boundary.next, wellFormed: true }
        : this.headersAt(boundary.next);
    }
  }

  /** Notes a part's boundary, and goes into a mail that it holds. */
  private enter(headers: Headers, isFirst: boolean): Headers {
    while (wordOf(headers, "content-type") === "message/rfc822" && !isBase64(headers)) {
      headers = this.headersAt(headers.end);
    }
    const boundary = isMultipart(headers) && parameterOf(headers, "content-type", "boundary");
    if (boundary) this.boundaries.add(boundary);
    if (boundary && isFirst) this.outermost = boundary;
    return headers;
  }

  private headersAt(start: number): Headers {
    return headersAt(this.source.text, start, (line) => this.isBoundary(line), this.margin);
  }

  private isBoundary(line: Line): boolean {
    if (!line.text.startsWith(`${this.margin}--`)) return false;
    const name = line.text.trim().slice(2);
    if (this.boundaries.has(name) || this.boundaries.has(name.replace(/--$/, ""))) return true;
    PART_START.lastIndex = line.next;
    return this.outermost === undefined && /^\S/.test(name) &&
      (name.endsWith("--") || PART_START.test(this.source.text));
  }

  private nextBoundary(from: number): Line | undefined {
    const { text } = this.source;
    const dashes = /^[ \t]*--/gm;
    dashes.lastIndex = from;
    for (let match = dashes.exec(text); match; match = dashes.exec(text)) {
      const line = lineAt(text, match.index);
      if (this.isBoundary(line)) return line;
    }
  }

  private add(headers: Headers, end: number): void {
    const { cutShort } = this;
    const text = this.source.slice(headers.end, end);
    const name = fileNameOf(headers);
    if (isBase64(headers)) {
      const number = ++this.base64Parts;
      this.parts.push({
        key: name ?? number,
        text,
        encoded: true,
        fault: cutShort && (() => cutShort),
      });
    } else if (name !== undefined) {
      const fault = (): Problem =>
        text.problem("character", 0, "this part of the mail is not in base64");
      this.parts.push({ key: name, text, encoded: false, aside: true, fault });
    }
  }
}

/** Undefined unless the text starts with the headers of a mail, a part or an HTTP message. */
export function parseMail(source: Excerpt): Mail | undefined {
  const { text } = source;
  const start = text.search(/\S|$/);
  const first = lineAt(text, start);
  const margin = /[ \t]*$/.exec(text.slice(Math.max(0, start - 200), start))![0];
  const hasOpener = /^(?:--+[^\s-]|From |HTTP\/\d)/.test(first.text) &&
    !first.text.includes("BEGIN");
  const from = hasOpener ? first.next : start - margin.length;
  if (!/^[ \t]*[!-9;-~]{1,100}:/.test(text.slice(from, from + 300))) return undefined;
  const headers = headersAt(text, from, () => false, margin);
  if (!headers.wellFormed) return undefined;
  const encrypted = !!headers.values.get("proc-type")?.includes("ENCRYPTED");
  const isPart = hasOpener && first.text[0] === "-";
  if (isPart || isMultipart(headers) || headers.values.has("content-transfer-encoding")) {
    const reader = new PartReader(source, margin);
    reader.read(headers);
    return { parts: reader.parts, cutShort: reader.cutShort, encrypted };
  }
  const body = source.slice(headers.end).trim();
  const known = [...headers.values.keys()].some((name) => KNOWN_HEADER.test(name)) ||
    COMMON_HEADER.test(text.slice(0, headers.end));
  return known && body.text && !looksLikeYaml(body.text)
    ? { parts: [], body, encrypted }
    : undefined;
}
