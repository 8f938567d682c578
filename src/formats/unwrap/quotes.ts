import type { Feeder } from "./feeder.ts";
import { BACKSLASH, type Layer, type Place, UnwrapError } from "./layer.ts";
import { SpaceReader } from "./spaces.ts";

/** Passes on what stands before a closing quote or bracket, and checks what follows it. */
export class QuoteLayer implements Layer {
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
