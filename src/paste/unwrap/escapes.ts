import { utf8Encoder } from "../../engine/workspace/memory.ts";
import type { Feeder } from "./feeder.ts";
import { BACKSLASH, type Context, isHex, type Layer, type Place, UnwrapError } from "./layer.ts";

const PERCENT = 37;
const NAMED: Record<string, number> = { n: 10, r: 13, t: 9, f: 12, v: 11 };

// A high surrogate is unfinished until its low one has come.
const UNFINISHED =
  /^(?:%[\dA-Fa-f]?|\\(?:x[\dA-Fa-f]?|u[\dA-Fa-f]{0,3}|u[Dd][89ABab][\dA-Fa-f]{2}(?:\\(?:u[\dA-Fa-f]{0,3})?)?)?)$/;

/** The bytes that an escape stands for, or undefined if it is none. */
function bytesOf(escape: string): Iterable<number> | undefined {
  if (/^(?:%|\\x)[\dA-Fa-f]{2}$/.test(escape)) return [parseInt(escape.slice(-2), 16)];
  if (/^(?:\\u[\dA-Fa-f]{4})+$/.test(escape)) {
    const text: string = JSON.parse(`"${escape}"`);
    return /\p{Cs}/u.test(text) ? undefined : utf8Encoder.encode(text);
  }
  if (/^\\[\n\r -/:-@[-`{-~]$/.test(escape)) return [escape.charCodeAt(1)];
  return /^\\[nrtfv]$/.test(escape) ? [NAMED[escape[1]]] : undefined;
}

export interface EscapeKinds {
  percent?: boolean;
  backslash?: boolean;
  /** Read the result for escapes again: right where `%` and `\` can be nothing else. */
  repeat?: boolean;
}

/** Undoes escapes. What only looks like the start of one is passed on as it is. */
export class EscapeLayer implements Layer {
  private escape = "";
  private places: Place[] = [];

  constructor(private context: Context, private kinds: EscapeKinds, private next: Layer) {}

  put(byte: number, place: Place): void {
    const { percent, backslash } = this.kinds;
    if (!this.escape && !(percent && byte === PERCENT || backslash && byte === BACKSLASH)) {
      return this.next.put(byte, place);
    }
    this.escape += String.fromCharCode(byte);
    this.places.push(place);
    // In hex, `\x` is a prefix of the digits themselves.
    if (this.escape === "\\x" && isHex(this.context.scheme)) this.passOn();
    else if (!UNFINISHED.test(this.escape)) this.resolve();
  }

  direct(): Feeder | undefined {
    return this.escape ? undefined : this.next.direct();
  }

  end(place: Place): void {
    while (this.escape) this.passOn();
    this.next.end(place);
  }

  private resolve(): void {
    const { escape, places: [place], context } = this;
    const bytes = bytesOf(escape);
    if (!bytes) return this.passOn();
    if (isHex(context.scheme) && /^%(?:3\d|[46][1-6])$/.test(escape)) {
      throw new UnwrapError(
        place,
        "this has two readings: an escaped hex digit, or a byte (-t uri)",
      );
    }
    context.findings.wrappers.add(escape[0] === "%" ? "percent escapes" : "backslash escapes");
    [this.escape, this.places] = ["", []];
    for (const byte of bytes) (this.kinds.repeat ? this : this.next).put(byte, place);
  }

  private passOn(): void {
    const { escape, places } = this;
    [this.escape, this.places] = ["", []];
    this.next.put(escape.charCodeAt(0), places[0]);
    for (let at = 1; at < escape.length; at++) this.put(escape.charCodeAt(at), places[at]);
  }
}
