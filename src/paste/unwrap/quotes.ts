import { utf8BinaryString } from "../../engine/binary_string.ts";
import { EscapeLayer } from "./escapes.ts";
import type { Feeder } from "./feeder.ts";
import {
  BACKSLASH,
  isForeign,
  type Layer,
  openInner,
  type Place,
  type Recognizer,
  UnwrapError,
} from "./layer.ts";
import { SpaceReader } from "./spaces.ts";

/** Passes on what stands before a closing quote or bracket, and checks what follows it. */
class QuoteLayer implements Layer {
  /** The places of the closer's bytes that have matched so far. */
  private matched: Place[] = [];
  private escaped = false;
  private closedAt?: Place;
  /** After `+`, the same quote may open again: literals joined in source code. */
  private joining = false;
  private trailer = new SpaceReader();

  /** `closer` is UTF-8, a byte in each character. */
  constructor(private closer: string, private next: Layer) {}

  put(byte: number, place: Place): void {
    if (this.closedAt) return this.putAfter(byte, place);
    if (!this.escaped && byte === this.closer.charCodeAt(this.matched.length)) {
      if (this.matched.push(place) < this.closer.length) return;
      this.closedAt = this.matched[0];
    } else {
      this.matched.forEach((held, index) => this.next.put(this.closer.charCodeAt(index), held));
      this.escaped = !this.escaped && byte === BACKSLASH;
      this.next.put(byte, place);
    }
    if (this.matched.length) this.matched = [];
  }

  direct(): Feeder | undefined {
    return this.closedAt || this.escaped || this.matched.length ? undefined : this.next.direct();
  }

  end(place: Place): void {
    if (!this.closedAt || this.joining) {
      throw new UnwrapError(place, "the text is cut short: its closing quote is missing");
    }
    this.next.end(this.closedAt);
  }

  private putAfter(byte: number, place: Place): void {
    const character = String.fromCharCode(byte);
    if (this.trailer.isSpace(byte)) return;
    if (this.joining && character === this.closer) {
      [this.joining, this.closedAt] = [false, undefined];
    } else if (character === "+") this.joining = true;
    else if (!",;".includes(character)) {
      throw new UnwrapError(place, "text follows the closing quote; give one value alone");
    }
  }
}

/** The pattern of each opener, and its closer. A literal may have a prefix, as in b'…'. */
const PAIRS: [opener: string, closer: string][] = [
  ['[bru]{0,2}"""', '"""'],
  ["[bru]{0,2}'''", "'''"],
  ['(?:[bru]{0,2}|u8|[L$@])"', '"'],
  ["(?:[bru]{0,2}|[$])'", "'"],
  // Any other word after a code fence may be content.
  ["```(?:(?:json|text|txt|plaintext|base64|hex|pem)(?=[\\r\\n])|(?=\\s))", "```"],
  ["`(?!`)", "`"],
  ["“", "”"],
  ["‘", "’"],
  ["„", "“"],
  ["«", "»"],
  ["url\\(", ")"],
  ["<(?=data:)", ">"],
  // A list without 0x may be in decimal.
  ["\\{(?=\\s*0x)", "}"],
  ["\\[(?=\\s*0x)", "]"],
];

const OPENERS = /* @__PURE__ */ PAIRS.map(([pattern]) =>
  new RegExp(`^${utf8BinaryString(pattern)}`, "i")
);

export const recognizeQuotes: Recognizer = (head, context) => {
  for (const [index, [, closer]] of PAIRS.entries()) {
    const opener = OPENERS[index].exec(head)?.[0];
    if (!opener || !isForeign(context.scheme, closer)) continue;
    const isRaw = /^b?[r@]/i.test(opener);
    const backslash = !isRaw && isForeign(context.scheme, "\\");
    const inner = new EscapeLayer(context, { backslash }, openInner(context));
    return {
      wrapper: "quotes",
      skip: opener.length,
      layer: new QuoteLayer(utf8BinaryString(closer), inner),
    };
  }
};
