// Tells one wrapped value from several values, by the lengths of the pieces between separators.
import type { Traits } from "../engine/traits.ts";

/** A piece is whole groups; or has a short last group, as an encoder ends or as none does. */
export type Ending = "whole" | "finished" | "cut";

export interface Verdict {
  refuse: boolean;
  reason: string;
}

// What encoders wrap at by default. Hex of 64 columns is more likely a list of digests.
const USUAL_WIDTHS = [60, 64, 70, 72, 76];
// No tool wraps this narrowly unasked.
const NARROW = 16;
// People group characters by up to this many.
const WIDEST_GROUP = 6;

const TWO_READINGS =
  "the lines have two readings: one value a line (--lines), or one value (--join)";
export const JOINED =
  "the lines were read as one value; if each is a value of its own, use --lines";
export const SPACED =
  "the spaces have two readings: between values (put each on a line, and use --lines), " +
  "or within one (--join)";

/** Whether each symbol is a few bits, of which the last symbol may have some to spare. */
export function hasSpareBits({ groupSymbols = 0, groupBytes, alphabet }: Traits): boolean {
  return 2 ** (groupBytes * 8 / groupSymbols) === alphabet.symbols.length;
}

/** How a piece of `length` symbols ends, whose last has the value `last`. */
export function endingOf(traits: Traits, length: number, last: number): Ending {
  const { groupSymbols, groupBytes } = traits;
  if (!groupSymbols) return "finished";
  const rest = length % groupSymbols;
  if (!rest) return "whole";
  const bits = groupBytes * 8 / groupSymbols;
  if (!hasSpareBits(traits)) return rest > 1 && bits > 4 ? "finished" : "cut";
  const spare = rest * bits % 8;
  return spare < bits && last % 2 ** spare === 0 ? "finished" : "cut";
}

export class Shape {
  private count = 0;
  private width = 0;
  private ragged = false;
  /** Of the pieces before the latest: those with a short last group, and the finished of those. */
  private short = 0;
  private finished = 0;
  private lastLength = 0;
  private lastEnding: Ending = "whole";
  /** Whether spaces part the pieces, and whether a padded value ended a line. */
  spaced = false;
  padded = false;

  /** Whether the pieces so far look like values of their own, whose ends a join would misread. */
  get looksLikeList(): boolean {
    return 2 * this.finished > this.short;
  }

  /** Whether more pieces like the latest can be counted without a look at their ends. */
  get settled(): boolean {
    return this.lastEnding === "whole" || this.short > 8 && !this.looksLikeList;
  }

  add(length: number, ending: Ending, times = 1): void {
    if (!this.count) this.width = length;
    else {
      if (this.lastLength !== this.width || times > 1 && length !== this.width) this.ragged = true;
      if (this.lastEnding !== "whole") this.short += times;
      if (this.lastEnding === "finished") this.finished++;
    }
    this.count += times;
    this.lastLength = length;
    this.lastEnding = ending;
  }

  /** `joinedEnding` is how the text ends when read as one value. */
  verdict(joinedEnding: Ending, hex: boolean): Verdict | undefined {
    if (this.count < 2) return undefined;
    const { width, lastLength, looksLikeList } = this;
    const ragged = this.ragged || lastLength > width;
    if (this.spaced) {
      const doubtful = this.short > 0 && (ragged || looksLikeList && width > WIDEST_GROUP);
      return doubtful ? { refuse: looksLikeList, reason: SPACED } : undefined;
    }
    // What an encoder could have written is never refused.
    if (looksLikeList && (ragged || joinedEnding === "cut")) {
      return { refuse: true, reason: TWO_READINGS };
    }
    const usual = USUAL_WIDTHS.includes(width);
    const doubtful = ragged || this.padded || width < NARROW ||
      (this.short
        ? looksLikeList && this.lastEnding !== "cut" && !(usual && lastLength < width)
        : lastLength === width && (!usual || hex && width === 64));
    return doubtful ? { refuse: false, reason: JOINED } : undefined;
  }
}
