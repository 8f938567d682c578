// The lines and groups of an encoded text, and what their lengths allow.
import { traitsOf } from "../engine/known_codecs.ts";
import type { Traits } from "../engine/traits.ts";
import { Problem, type Remark, type Remedy } from "../formats/problem.ts";
import { isBase64, isHex } from "./families.ts";
import type { Proof } from "./layer.ts";
import type { Reading } from "./request.ts";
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

export class Pieces {
  readonly shape = new Shape();
  /** Whether the latest character was padding. */
  afterPadding = false;
  private traits: Traits;
  /** The symbols of the current value, and the latest one's value. */
  private symbols = 0;
  private last = 0;
  /** The characters of the current piece, and of the first piece of its line. */
  private length = 0;
  private groupLength = 0;
  /** Where space follows the current piece, and where the line's latest piece was parted. */
  private gap?: number;
  private cut?: number;
  private judging: boolean;

  constructor(private reading: Reading, private proof: Proof) {
    this.traits = traitsOf(reading.codec);
    this.judging = !reading.join && !reading.ignoreGarbage && !proof.ignoresSpaces;
  }

  /** Whether more symbols need no look one by one: no padding or space comes before them. */
  get takesRuns(): boolean {
    return !this.afterPadding && this.gap === undefined && this.cut === undefined;
  }

  /** How many padding characters the current value needs, if an encoder could have written it. */
  get paddingNeeded(): number | undefined {
    const { symbols, traits: { groupSymbols = 1 } } = this;
    if (!hasSpareBits(this.traits) || this.ending() === "cut") return undefined;
    return (groupSymbols - symbols % groupSymbols) % groupSymbols;
  }

  addSymbols(count: number, last: number): void {
    if (this.gap !== undefined) this.partAt(this.gap);
    this.symbols += count;
    this.length += count;
    this.last = last;
  }

  addPadding(): void {
    this.gap = undefined;
    this.afterPadding = true;
    this.length++;
  }

  addSpace(position: number): void {
    if (this.length && !this.afterPadding && this.judging) this.gap ??= position;
  }

  /** A symbol follows padding. */
  startValue(position: number): void {
    if (this.ending() === "cut" && !this.reading.join) {
      throw new Problem("ambiguous", position, NAME_AND_VALUE);
    }
    if (!this.length) this.shape.padded = true;
    this.cut = undefined;
    this.afterPadding = false;
    this.symbols = 0;
  }

  endLine(): void {
    if (this.cut !== undefined) this.checkGroup(this.cut, true);
    this.endPiece();
    this.gap = this.cut = undefined;
  }

  /** Adds lines like the one that has just ended. */
  repeatLine(width: number, times: number, last: number): void {
    this.addSymbols(width * times, last);
    this.length = 0;
    this.shape.add(width, endingOf(this.traits, width, last) === "whole" ? "whole" : "cut", times);
  }

  /** Refuses the text once it has ended, or gives the reasons to doubt it. */
  judge(): Remark[] {
    const { shape, proof, reading: { codec } } = this;
    const ending = this.ending();
    const mayBeList = !proof.oneValue || shape.spaced && isBase64(codec) && !proof.reflowed;
    const verdict = this.judging && mayBeList ? shape.verdict(ending, isHex(codec)) : undefined;
    if (verdict?.refuse) throw new Problem("ambiguous", 0, verdict.reason, verdict.remedies);
    return [...verdict ? [verdict] : [], ...ending === "cut" ? [SPARE_BITS] : []];
  }

  private ending(): Ending {
    return hasSpareBits(this.traits) ? endingOf(this.traits, this.symbols, this.last) : "whole";
  }

  private endPiece(): void {
    if (!this.length) return;
    const ending = this.afterPadding ? "whole" : endingOf(this.traits, this.length, this.last);
    this.shape.add(this.length, ending);
    this.length = 0;
  }

  private partAt(position: number): void {
    if (this.cut === undefined) this.groupLength = this.length;
    this.checkGroup(position, false);
    this.shape.spaced = true;
    this.endPiece();
    this.cut = position;
    this.gap = undefined;
  }

  /** Where a codec has a likelier cause for a space than spacing, the groups must rule it out. */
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
