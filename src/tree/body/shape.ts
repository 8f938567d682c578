// Tells one line-wrapped value from a list of values, by the lengths and last symbols of the text's
// pieces. A piece is a line, or a part of a line between spaces.
import { traitsOf } from "../../engine/known_codecs.ts";
import type { Traits } from "../../engine/traits.ts";
import type { Codec } from "../../engine/types.ts";
import { USUAL_WIDTHS } from "../../text/lines.ts";
import type { Remark } from "../../text/problem.ts";
import { isHex } from "../families.ts";

/**
 * How a run of symbols ends. In base64, `Zmln` is `whole`: its last group has all four symbols.
 * `cGx1bQ` is `finished`: its last group is partial and the unused bits are zero, as an encoder
 * leaves them. `cGx1bR` is `cut`: no encoder ends a value like that.
 */
export type Ending = "whole" | "finished" | "cut";

/** A finding that the text may be several values: an error if `refuse` is set, else a warning. */
export interface Verdict extends Remark {
  refuse: boolean;
}

// No tool wraps at fewer columns than this by default.
const NARROW = 16;
// People space out a value for legibility in groups of at most this many characters.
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

/**
 * Whether each symbol is a whole number of bits, so that the last symbol may have unused bits. True
 * of base64 and base32, but not of base85.
 */
export function hasSpareBits({ groupSymbols = 0, groupBytes, alphabet }: Traits): boolean {
  return 2 ** (groupBytes * 8 / groupSymbols) === alphabet.symbols.length;
}

/** How a piece of `length` symbols ends. `last` is the numeric value of its last symbol. */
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

/** Running statistics of a text's pieces, from which `verdict` tells one value from several. */
export class Shape {
  private count = 0;
  /** The length of the first piece. */
  private width = 0;
  /** Whether a piece other than the latest differs in length from the first. */
  private ragged = false;
  /**
   * How many pieces, not counting the latest, end in a partial group. If such a piece is a value of
   * its own, joining it to the next shifts all the bits that follow.
   */
  private partialPieces = 0;
  /** How many partial pieces are `finished`: all in a list of values, few in wrapped text. */
  private finishedPieces = 0;
  private lastLength = 0;
  private lastEnding: Ending = "whole";
  /** Whether spaces separate some of the pieces. */
  spaced = false;
  /** Whether a line ended in padding and another value followed. */
  padded = false;

  /** Whether most partial pieces end as an encoder ends a value, which chance seldom causes. */
  get looksLikeList(): boolean {
    return 2 * this.finishedPieces > this.partialPieces;
  }

  /** Whether further pieces of the same length can be counted in bulk, ignoring their endings. */
  get settled(): boolean {
    return this.lastEnding === "whole" || this.partialPieces > 8 && !this.looksLikeList;
  }

  /** Records `times` consecutive pieces of one length. */
  add(length: number, ending: Ending, times = 1): void {
    if (!this.count) this.width = length;
    else {
      if (this.lastLength !== this.width || times > 1 && length !== this.width) this.ragged = true;
      if (this.lastEnding !== "whole") this.partialPieces += times;
      if (this.lastEnding === "finished") this.finishedPieces++;
    }
    this.count += times;
    this.lastLength = length;
    this.lastEnding = ending;
  }

  /**
   * Returns nothing if the pieces are plainly one value. `joinedEnding` is how the text ends when
   * read as one value.
   */
  verdict(joinedEnding: Ending, codec: Codec): Verdict | undefined {
    if (this.count < 2) return undefined;
    const { width, lastLength, looksLikeList } = this;
    const ragged = this.ragged || lastLength > width;
    if (this.spaced) {
      const doubtful = this.partialPieces > 0 && (ragged || looksLikeList && width > WIDEST_GROUP);
      if (doubtful) return { refuse: looksLikeList, ...SPACED };
      // A number in base58 or base62 may end in any symbol, so nothing tells several from one.
      return traitsOf(codec).groupSymbols ? undefined : { refuse: false, ...SPACED };
    }
    // Refuse only if no encoder could have written the text as one wrapped value.
    if (looksLikeList && (ragged || joinedEnding === "cut")) {
      return { refuse: true, ...TWO_READINGS };
    }
    const usual = USUAL_WIDTHS.includes(width);
    // Lines that are all equally long may be a list, unless the width is a usual one for wrapping.
    // Hex in 64 columns is more likely a list of SHA-256 digests.
    const doubtful = ragged || this.padded || width < NARROW ||
      (this.partialPieces
        ? looksLikeList && this.lastEnding !== "cut" && !(usual && lastLength < width)
        : lastLength === width && (!usual || isHex(codec) && width === 64));
    return doubtful ? { refuse: false, ...JOINED } : undefined;
  }
}
