import { Body } from "./body.ts";
import type { Feeder } from "./feeder.ts";
import { BACKSLASH, type Place, UnwrapError } from "./layer.ts";

const ZERO = 48;
const COLON = 58;
const SEPARATORS = "-:,;._";

const HALF_BYTE = "the group before this has an odd number of hex digits; it may have lost a " +
  "leading 0, or --ignore-garbage joins it to the next";

/** Reads `0x` and `\x` prefixes and separators, but only between whole bytes. */
export class HexBody extends Body {
  /** A `0` or backslash that an `x` would make a prefix. */
  private held?: [code: number, place: Place];
  private afterColon = false;
  /** A space inside a byte: an error if more digits follow on the line. */
  private gap?: Place;

  override direct(): Feeder | undefined {
    return this.held || this.afterColon || this.gap ? undefined : super.direct();
  }

  protected override take(code: number, place: Place): void {
    const { wrappers } = this.context.findings;
    if (this.held && (code | 32) === 120) {
      this.checkWholeBytes(this.held[1]);
      this.held = undefined;
      this.runLength = 0;
      return void wrappers.add("hex prefixes");
    }
    this.release();
    const doubtful = this.afterColon || this.runLength > 4;
    if (code === COLON && doubtful && !this.context.options.ignoreGarbage) {
      const other = this.afterColon ? "the zeros of an IPv6 address" : "the end of a dump's offset";
      throw new UnwrapError(
        place,
        `this colon has two readings: ${other}, or a separator (--ignore-garbage)`,
      );
    }
    this.afterColon = code === COLON;
    if (code === ZERO || code === BACKSLASH) this.held = [code, place];
    else if (code > 0 && SEPARATORS.includes(String.fromCodePoint(code))) {
      this.checkWholeBytes(place);
      this.endRun();
      wrappers.add("hex separators");
    } else super.take(code, place);
  }

  protected override takeSpace(_code: number, place: Place): void {
    if (this.runLength && this.decoder.count) this.gap = place;
    this.runLength = 0;
  }

  protected override beforeSymbol(): void {
    if (this.gap) this.checkWholeBytes(this.gap);
  }

  protected override endRun(): void {
    this.gap = undefined;
    super.endRun();
  }

  protected override finish(place: Place): void {
    this.release();
    super.finish(place);
  }

  private release(): void {
    const { held } = this;
    this.held = undefined;
    if (held) super.take(...held);
  }

  private checkWholeBytes(place: Place): void {
    if (this.decoder.count && !this.context.options.ignoreGarbage) {
      throw new UnwrapError(place, HALF_BYTE);
    }
  }
}
