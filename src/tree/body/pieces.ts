// Splits an encoded text into pieces (lines, and the space-separated groups within a line), and
// checks that their lengths are consistent with a single value.
import { traitsOf } from "../../engine/known_codecs.ts";
import type { Traits } from "../../engine/traits.ts";
import { Problem, type Remark, type Remedy } from "../../text/problem.ts";
import { isBase64, isHex } from "../families.ts";
import type { Proof } from "../wrappers/wrapper.ts";
import type { ReadOptions } from "../request.ts";
import { type Ending, endingOf, hasSpareBits, Shape } from "./shape.ts";

export const HALF_BYTE =
  "a group here has an odd number of hex digits; it may have lost a leading 0";
export const SPARE_BITS: Remark = {
  reason: "the last character is not one that an encoder writes: the text may be cut short, " +
    "or not in this codec",
};
const STRAY_SPACE = "a space stands inside the text, and not between even groups";
const NOT_OCTETS = "a group here is not 8 bits; write each byte as 8, with its leading zeros";
const NAME_AND_VALUE = 'text follows "=", as in NAME=value; give the value alone';
const OPENSSH_WIDTH = 70;

/** Counts the symbols, padding, spaces and line ends that a `Body` reports. It holds no text. */
export class Pieces {
  readonly shape = new Shape();
  /** Whether the latest character was padding. */
  afterPadding = false;
  private traits: Traits;
  /** How many symbols the current value has, and the numeric value of the latest symbol. */
  private symbols = 0;
  private lastValue = 0;
  /** The length of the current piece, and that of the first piece on its line. */
  private length = 0;
  private groupLength = 0;
  /**
   * The position of a space after the current piece. It splits the line only if a symbol follows.
   */
  private pendingSpace?: number;
  /** The position of the latest space that split the current line. */
  private lastSplit?: number;
  private checksLengths: boolean;

  constructor(private reading: ReadOptions, private proof: Proof) {
    this.traits = traitsOf(reading.codec);
    this.checksLengths = !reading.join && !reading.ignoreGarbage && !proof.ignoresSpaces;
  }

  /** Whether symbols can be added in bulk: no padding or space on this line needs a check. */
  get takesRuns(): boolean {
    return !this.afterPadding && this.pendingSpace === undefined && this.lastSplit === undefined;
  }

  /** How many padding characters the current value needs, if an encoder could have written it. */
  get paddingNeeded(): number | undefined {
    const { symbols, traits: { groupSymbols = 1 } } = this;
    if (!hasSpareBits(this.traits) || this.ending() === "cut") return undefined;
    return (groupSymbols - symbols % groupSymbols) % groupSymbols;
  }

  addSymbols(count: number, last: number): void {
    if (this.pendingSpace !== undefined) this.splitAt(this.pendingSpace);
    this.symbols += count;
    this.length += count;
    this.lastValue = last;
  }

  addPadding(): void {
    this.pendingSpace = undefined;
    this.afterPadding = true;
    this.length++;
  }

  addSpace(position: number): void {
    if (this.length && !this.afterPadding && this.checksLengths) this.pendingSpace ??= position;
  }

  /** Starts a new value where a symbol follows padding, as in `YQ==Yg==`. */
  startValue(position: number): void {
    if (this.ending() === "cut" && !this.reading.join) {
      throw new Problem("ambiguous", position, NAME_AND_VALUE);
    }
    if (!this.length) this.shape.padded = true;
    this.lastSplit = undefined;
    this.afterPadding = false;
    this.symbols = 0;
  }

  endLine(): void {
    if (this.lastSplit !== undefined) this.checkGroup(this.lastSplit, true);
    this.endPiece();
    this.pendingSpace = this.lastSplit = undefined;
  }

  /** Adds `times` more lines of `width` symbols. `last` is the value of the very last symbol. */
  repeatLine(width: number, times: number, last: number): void {
    this.addSymbols(width * times, last);
    this.length = 0;
    this.shape.add(width, endingOf(this.traits, width, last) === "whole" ? "whole" : "cut", times);
  }

  /** Call at the end of the text. Throws if it is ambiguous, and otherwise returns any warnings. */
  judge(): Remark[] {
    const { shape, proof, reading: { codec } } = this;
    const ending = this.ending();
    const mayBeList = !proof.oneValue || shape.spaced && isBase64(codec) && !proof.reflowed;
    const verdict = this.checksLengths && mayBeList ? shape.verdict(ending, codec) : undefined;
    if (verdict?.refuse) throw new Problem("ambiguous", 0, verdict.reason, verdict.remedies);
    return [...verdict ? [verdict] : [], ...ending === "cut" ? [SPARE_BITS] : []];
  }

  private ending(): Ending {
    return hasSpareBits(this.traits)
      ? endingOf(this.traits, this.symbols, this.lastValue)
      : "whole";
  }

  private endPiece(): void {
    if (!this.length) return;
    const ending = this.afterPadding ? "whole" : endingOf(this.traits, this.length, this.lastValue);
    this.shape.add(this.length, ending);
    this.length = 0;
  }

  private splitAt(position: number): void {
    if (this.lastSplit === undefined) this.groupLength = this.length;
    this.checkGroup(position, false);
    this.shape.spaced = true;
    this.endPiece();
    this.lastSplit = position;
    this.pendingSpace = undefined;
  }

  /**
   * Refuses a group whose length suggests that the space beside it is damage, not layout: a lost
   * `+` in base64, or a dropped leading zero in hex or binary.
   */
  private checkGroup(position: number, isLast: boolean): void {
    const { length, groupLength, reading: { codec }, traits: { groupSymbols } } = this;
    const refuse = (reason: string, remedies?: Remedy[]): never => {
      throw new Problem("ambiguous", position, reason, remedies);
    };
    if (isBase64(codec)) {
      const wasLine = this.proof.reflowed && (isLast || length === OPENSSH_WIDTH);
      const isEven = isLast ? length <= groupLength : length === groupLength;
      if (!isEven || length % 4 && !wasLine) {
        refuse(STRAY_SPACE, [{ plusForSpace: true }, { ignoreGarbage: true }]);
      }
    } else if (isHex(codec)) {
      if (length % 2) refuse(HALF_BYTE);
    } else if (this.traits.groupBytes === 1 && groupSymbols === 8) {
      if (length % 8 && (8 % length || length !== groupLength)) refuse(NOT_OCTETS);
    }
  }
}
