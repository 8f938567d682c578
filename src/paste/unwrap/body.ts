import { valueIn } from "../../engine/alphabet.ts";
import type { DecodeError } from "../../engine/decode_error.ts";
import { FOREIGN, SKIP } from "../../engine/workspace/layout.ts";
import { Feeder } from "./feeder.ts";
import { CR, LF, type Place, UnwrapError } from "./layer.ts";
import { isSpace } from "./spaces.ts";

export const NAME_AND_VALUE = 'text follows "=", as in NAME=value; give the value alone';

const OTHER_LINE_ENDS = [0x0b, 0x85, 0x2028, 0x2029];

/** A feeder that repairs what any codec's text suffers: spaces, joined pieces and garbage. */
export class Body extends Feeder {
  protected afterPadding = false;

  override direct(): Feeder | undefined {
    return this.afterPadding ? undefined : super.direct();
  }

  protected override take(code: number, place: Place): void {
    const { scheme, options, findings } = this.context;
    const value = valueIn(this.decoder.reading, code);
    const isPadding = code === scheme.alphabet.padding;
    if (value >= 0 || isPadding) {
      if (this.afterPadding && !isPadding) this.startPiece(place);
      this.afterPadding = isPadding;
      this.beforeSymbol();
      this.runLength++;
      super.take(code, place);
    } else if (code === LF || code === CR || OTHER_LINE_ENDS.includes(code)) this.endRun();
    else if (isSpace(code)) {
      findings.wrappers.add("spaces");
      this.takeSpace(code, place);
    } else if (value === FOREIGN && options.ignoreGarbage && !scheme.marks?.includes(code)) {
      findings.wrappers.add("foreign characters");
    } else if (value !== SKIP) super.take(code, place);
  }

  protected beforeSymbol(): void {}

  protected takeSpace(_code: number, _place: Place): void {
    this.endRun();
  }

  /** Called at the end of a line, a piece or the text. */
  protected endRun(): void {
    this.runLength = 0;
  }

  protected override finish(place: Place): void {
    this.endRun();
    super.finish(place);
  }

  protected override advice(error: DecodeError): string {
    return error.kind === "character" ? '; try "basewise inspect" or --ignore-garbage' : "";
  }

  private startPiece(place: Place): void {
    // An encoder leaves the spare bits zero. A word that happens to have the length seldom does.
    const hasSpareBits = this.context.scheme.padded !== undefined && this.decoder.accumulator;
    if (hasSpareBits) throw new UnwrapError(place, NAME_AND_VALUE);
    this.finish(place);
    const { reading } = this.decoder;
    this.decoder = this.openDecoder();
    this.decoder.reading = reading;
    this.context.findings.wrappers.add("padded pieces");
  }
}
