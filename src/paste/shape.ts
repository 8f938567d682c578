// Tells one wrapped value from several values, by the lengths of the pieces between separators.
import type { Traits } from "../engine/traits.ts";
import type { Remark } from "../formats/problem.ts";

/**
 * How a run of symbols ends. In base64, `Zmln` is `whole`: it has no short last group. `cGx1bQ` is
 * `finished`: an encoder could have written its last group. `cGx1bR` is `cut`: none could.
 */
export type Ending = "whole" | "finished" | "cut";

export interface Verdict extends Remark {
  refuse: boolean;
}

// What encoders wrap at by default. Hex of 64 columns is more likely a list of digests.
const USUAL_WIDTHS = [60, 64, 70, 72, 76];
// No tool wraps this narrowly unasked.
const NARROW = 16;
// People group characters by up to this many.
const WIDEST_GROUP = 6;

const TWO_READINGS: Remark = {
  reason: "the lines have two readings: several values, or one",
  remedies: [{ lines: true }, { join: true }],
};
export const JOINED: Remark = {
  reason: "the lines were read as one value, but may be several",
  remedies: [{ lines: true }],
};
export const SPACED: Remark = {
  reason: "the spaces may stand between values, which then need a line each, or within one",
  remedies: [{ join: true }],
};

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
  /** How many pieces before the latest have a short last group. Joining them shifts the bits. */
  private short = 0;
  /** How many of those end as an encoder ends a value. By chance, few do. */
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
      return doubtful ? { refuse: looksLikeList, ...SPACED } : undefined;
    }
    // What an encoder could have written is never refused.
    if (looksLikeList && (ragged || joinedEnding === "cut")) {
      return { refuse: true, ...TWO_READINGS };
    }
    const usual = isUsualWidth(width);
    const doubtful = ragged || this.padded || width < NARROW ||
      (this.short
        ? looksLikeList && this.lastEnding !== "cut" && !(usual && lastLength < width)
        : lastLength === width && (!usual || hex && width === 64));
    return doubtful ? { refuse: false, ...JOINED } : undefined;
  }
}

/** Whether a line of this many symbols looks like one of a wrapped value. */
export function isUsualWidth(width: number): boolean {
  return USUAL_WIDTHS.includes(width);
}
