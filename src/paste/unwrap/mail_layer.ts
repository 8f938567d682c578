import { PEM_BEGIN } from "../../formats/pem.ts";
import type { Feeder } from "./feeder.ts";
import {
  type Context,
  CR,
  HYPHEN,
  type Layer,
  LF,
  openInner,
  type Place,
  type Recognizer,
  UnwrapError,
} from "./layer.ts";

// RFC 5322's longest line.
const MAX_LINE = 998;

const STRAY_HYPHEN = 'unexpected "-": it is neither base64 nor a boundary line';

/** Decodes the one base64 part of a mail, and skips its headers and other parts. */
class MailLayer implements Layer {
  private line = "";
  private previous = LF;
  /** Whether the header block being read has declared base64. */
  private declared = false;
  private found = false;
  private inner?: Layer;
  /** A hyphen at the start of a line of the part. */
  private hyphen?: Place;

  constructor(private context: Context) {}

  put(byte: number, place: Place): void {
    const { previous } = this;
    this.previous = byte;
    if (this.inner) {
      const atLineStart = previous === LF || previous === CR;
      if (!this.hyphen) {
        if (byte === HYPHEN && atLineStart) this.hyphen = place;
        else this.inner.put(byte, place);
        return;
      }
      // Two hyphens start a boundary line, which ends the part.
      if (byte !== HYPHEN) throw new UnwrapError(this.hyphen, STRAY_HYPHEN);
      this.inner.end(place);
      this.inner = this.hyphen = undefined;
    }
    if (byte === CR || byte === LF && previous !== CR) this.endLine(place);
    else if (byte !== LF && this.line.length < MAX_LINE) this.line += String.fromCharCode(byte);
  }

  direct(): Feeder | undefined {
    return this.hyphen ? undefined : this.inner?.direct();
  }

  end(place: Place): void {
    if (!this.found) throw new UnwrapError(place, "the mail has no base64 part");
    if (this.hyphen) throw new UnwrapError(this.hyphen, STRAY_HYPHEN);
    this.inner?.end(place);
  }

  private endLine(place: Place): void {
    const line = this.line.trim();
    this.line = "";
    if (/^Content-Transfer-Encoding:\s*base64$/i.test(line)) this.declared = true;
    if (line || !this.declared) return;
    if (this.found) {
      throw new UnwrapError(place, "the mail has a second base64 part; give one part alone");
    }
    [this.found, this.declared] = [true, false];
    this.inner = openInner(this.context, { standardOnly: true });
  }
}

/** The length of the `Name: value` lines at the start, with the empty line that ends them. */
function headerBlockLength(head: string): number | undefined {
  const line = /([^\r\n]*)(?:\r\n?|\n)/y;
  for (let match, first = true; (match = line.exec(head)); first = false) {
    if (!match[1].trim()) return first ? undefined : line.lastIndex;
    const opensMail = first && /^(?:--\S|From )/.test(match[1]) &&
      /^[\w-]+:/.test(head.slice(line.lastIndex));
    if (!opensMail && !/^(?:[\w-]+:|[ \t])/.test(match[1])) return;
  }
}

export const recognizeMail: Recognizer = (head, context) => {
  const length = headerBlockLength(head);
  if (!length) return;
  const headers = head.slice(0, length);
  const multipart = head.startsWith("--") ||
    /^[ \t]*Content-Type:[ \t]*multipart\//im.test(headers);
  if (multipart || /^[ \t]*Content-Transfer-Encoding:/im.test(headers)) {
    if (!/Content-Transfer-Encoding:[ \t]*base64/i.test(head) && head.includes(PEM_BEGIN)) return;
    return { wrapper: "mail headers", skip: 0, layer: new MailLayer(context) };
  }
  if (head.includes(PEM_BEGIN) || !head.slice(length).trim()) return;
  if (/^Proc-Type:.*ENCRYPTED/.test(headers)) {
    context.findings.remarks.add("the content is encrypted");
  }
  return { wrapper: "mail headers", skip: length, layer: openInner(context) };
};
