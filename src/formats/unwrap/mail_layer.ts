import type { Feeder } from "./feeder.ts";
import {
  type Context,
  CR,
  HYPHEN,
  type Layer,
  LF,
  openInner,
  type Place,
  UnwrapError,
} from "./layer.ts";

// RFC 5322's longest line.
const MAX_LINE = 998;

const STRAY_HYPHEN = 'unexpected "-": it is neither base64 nor a boundary line';

/** Decodes the one base64 part of a mail, and skips its headers and other parts. */
export class MailLayer implements Layer {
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
