// RFC 5322 and MIME, as far as finding the parts that are in base64 or quoted-printable.
import type { Excerpt } from "../../text/excerpt.ts";
import { MAX_NESTING } from "../../text/field.ts";
import { type Line, lineAt } from "../../text/lines.ts";
import { fileNameOf, type Headers, headersAt, parameterOf, wordOf } from "./headers.ts";
import type { Problem, Remark } from "../../text/problem.ts";
import { looksLikeYaml } from "../yaml/text.ts";

export interface Part {
  /** The attachment's file name. */
  name?: string;
  /** Its transfer encoding, in lower case. */
  encoding?: string;
  charset?: string;
  mediaType?: string;
  text: Excerpt;
  /** Why this part cannot be read, though other parts may be. */
  fault?: Problem;
  doubt?: Remark;
}

export interface Mail {
  parts: Part[];
  /** The body, where the headers name no transfer encoding and no parts. */
  body?: Excerpt;
  encrypted: boolean;
  cutShort?: Problem;
}

// YAML with an empty line looks like headers and a body, so a mail must have one of these names.
const KNOWN_HEADER = /^(?:content-[a-z-]+|mime-version|received|message-id|proc-type)$/;
const COMMON_HEADER = /^(?:From|To|Subject|Date|Version|Comment):/m;
// What may follow a boundary line: a header, an empty line (a part without headers), or the end.
// `[!-9;-~]` is a character of a header's name: printable ASCII except the colon.
const PART_START = /[ \t]*(?:[!-9;-~]{1,100}:|[\r\n]|$)/y;

// The line that starts a mail in an mbox file, and its first header.
const NEXT_MAIL = /^From \S+ .{0,60}\d{4}\r?\n[!-9;-~]{1,100}:/m;
const GUESSED_END: Remark = {
  reason: "the part was taken to end at a line that looks like a boundary",
};

export const QUOTED_PRINTABLE = "quoted-printable";

function isMultipart(headers: Headers): boolean {
  return !!wordOf(headers, "content-type")?.startsWith("multipart/");
}

function encodingOf(headers: Headers): string | undefined {
  return wordOf(headers, "content-transfer-encoding");
}

class PartReader {
  readonly parts: Part[] = [];
  cutShort?: Problem;
  /** The boundaries that the headers so far have declared. */
  private boundaries = new Set<string>();
  /** The whole mail's boundary. A pasted fragment declares none, so its boundaries are guessed. */
  private outermost?: string;

  /**
   * `margin` is the indent on every line. `opener` is the boundary line that a fragment starts
   * with.
   */
  constructor(private source: Excerpt, private margin: string, private opener?: string) {}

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
      if (!isMultipart(headers)) this.add(headers, boundary, headers === first);
      if (!boundary || !isMultipart(headers) && this.isWholeMail(headers === first, headers)) {
        return;
      }
      const name = boundary.text.trim().slice(2);
      const closes = name.endsWith("--") && !this.boundaries.has(name);
      // The mail's closing boundary. Another mail may follow, with boundaries of its own.
      if (closes && name.slice(0, -2) === (this.outermost ?? name.slice(0, -2))) {
        [mustClose, this.outermost] = [false, undefined];
      }
      headers = closes
        ? { values: new Map(), end: boundary.next, wellFormed: true }
        : this.headersAt(boundary.next);
    }
  }

  /**
   * Steps into any attached mail, records a multipart's boundary, and returns the inner headers.
   */
  private enter(headers: Headers, isFirst: boolean): Headers {
    const isMail = (): boolean =>
      wordOf(headers, "content-type") === "message/rfc822" && encodingOf(headers) !== "base64";
    // An attached mail is a part too. Each costs a search for its end, so only the outer ones count.
    if (isMail() && fileNameOf(headers) && this.boundaries.size < MAX_NESTING) {
      this.add(headers, this.nextBoundary(headers.end), isFirst);
    }
    while (isMail()) headers = this.headersAt(headers.end);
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

  private isDeclared({ text }: Line): boolean {
    const line = text.trim();
    return [line, line.replace(/--$/, "")].some((opening) =>
      opening === this.opener || this.boundaries.has(opening.slice(2))
    );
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

  private add(headers: Headers, boundary: Line | undefined, isFirst: boolean): void {
    const encoding = encodingOf(headers);
    this.parts.push({
      name: fileNameOf(headers),
      encoding,
      charset: parameterOf(headers, "content-type", "charset"),
      mediaType: wordOf(headers, "content-type"),
      fault: this.cutShort,
      ...encoding === "base64"
        ? { text: this.source.slice(headers.end, boundary?.start) }
        : this.textBody(headers, boundary, isFirst),
    });
  }

  /** Whether the headers are a mail's own, whose body has no parts, and not those of a fragment. */
  private isWholeMail(isFirst: boolean, headers: Headers): boolean {
    return isFirst && !this.opener && encodingOf(headers) !== "base64" &&
      Array.from(headers.values.keys()).some((name) => name && !name.startsWith("content-"));
  }

  /**
   * Finds the body's exact end. Unlike base64, any other body may hold lines that look like
   * boundaries, and its line ends and spaces are data.
   */
  private textBody(headers: Headers, next: Line | undefined, isFirst: boolean): Part {
    const { source, margin } = this;
    let boundary = this.isWholeMail(isFirst, headers) ? undefined : next;
    // An undeclared line that ends in "---" is content: a horizontal rule, or a PEM BEGIN or END
    // line.
    while (boundary && !this.isDeclared(boundary) && /---\s*$/.test(boundary.text)) {
      boundary = this.nextBoundary(boundary.next);
    }
    let text = source.slice(headers.end, boundary?.start);
    if (margin) text = text.replace(new RegExp(`^${margin}`, "gm"), () => "");
    // The line end before a boundary belongs to the boundary.
    // After a soft line break's "=", it gives no byte, and it keeps any space before that.
    const isSoft = encodingOf(headers) === QUOTED_PRINTABLE &&
      /=[ \t]*\r?\n$/.test(text.text.slice(-100));
    if (boundary && !isSoft) text = withoutLineEnd(text);
    const nextMail = boundary ? -1 : text.text.search(NEXT_MAIL);
    const fault = nextMail < 0
      ? this.cutShort
      : text.problem("ambiguous", nextMail, "a second mail starts here; give one alone");
    return { text, fault, doubt: boundary && !this.isDeclared(boundary) ? GUESSED_END : undefined };
  }
}

function withoutLineEnd(source: Excerpt): Excerpt {
  return source.slice(0, source.text.length - /\r?\n$|$/.exec(source.text.slice(-2))![0].length);
}

/** The parts of a mail, or of all the mails in an mbox file. */
export function parseMail(source: Excerpt): Mail | undefined {
  const starts = /^\s*From /.test(source.text)
    ? Array.from(source.text.matchAll(new RegExp(NEXT_MAIL, "gm"))).map(({ index }) => index!)
    : [];
  if (starts.length < 2) return parseOneMail(source);
  // An empty line parts the mails.
  const mails = starts.flatMap((start, at) =>
    parseOneMail(withoutLineEnd(source.slice(start, starts[at + 1]))) ?? []
  );
  return {
    parts: mails.flatMap(({ parts }) => parts),
    encrypted: mails.some(({ encrypted }) => encrypted),
    cutShort: mails.find(({ cutShort }) => cutShort)?.cutShort,
  };
}

/** Undefined unless the text starts with the headers of a mail, a part or an HTTP message. */
function parseOneMail(source: Excerpt): Mail | undefined {
  const { text } = source;
  const start = text.search(/\S|$/);
  const first = lineAt(text, start);
  const margin = /[ \t]*$/.exec(text.slice(Math.max(0, start - 200), start))![0];
  // A line above the headers: a boundary, an mbox "From " line or an HTTP status line; not PEM.
  const hasOpener = /^(?:--+[^\s-]|From |HTTP\/\d)/.test(first.text) &&
    !first.text.includes("BEGIN");
  const from = hasOpener ? first.next : start - margin.length;
  if (!/^[ \t]*[!-9;-~]{1,100}:/.test(text.slice(from, from + 300))) return undefined;
  const headers = headersAt(text, from, () => false, margin);
  if (!headers.wellFormed) return undefined;
  const encrypted = !!headers.values.get("proc-type")?.includes("ENCRYPTED");
  const isPart = hasOpener && first.text[0] === "-";
  if (isPart || isMultipart(headers) || headers.values.has("content-transfer-encoding")) {
    const reader = new PartReader(source, margin, isPart ? first.text.trim() : undefined);
    reader.read(headers);
    return { parts: reader.parts, cutShort: reader.cutShort, encrypted };
  }
  const body = source.slice(headers.end).trim();
  const known = Array.from(headers.values.keys()).some((name) => KNOWN_HEADER.test(name)) ||
    COMMON_HEADER.test(text.slice(0, headers.end));
  return known && body.text && !looksLikeYaml(body.text)
    ? { parts: [], body, encrypted }
    : undefined;
}
