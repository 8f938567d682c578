// The numbers of a list of bytes, and what parts them.
import type { OnDoubt } from "../../engine/whole_codec.ts";
import { type Contents, isSpace, type Opened, type Refuse } from "../bracketed/reader.ts";

const [LF, CR, STAR, COMMA, MINUS, DOT, ZERO] = [10, 13, 42, 44, 45, 46, 48];
const ELLIPSIS = 0x2026;

const SHORTENED = "the list is shortened: the dots stand for bytes that are missing";
const FRACTION = "a byte is a whole number, and this one has a dot";

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

export class Numbers implements Contents {
  private count = 0;
  /** The number in hand: where it starts, or -1 between numbers. */
  private start = -1;
  private digits = 0;
  private magnitude = 0;
  private isNegative = false;
  /** Where a dot follows it. The next character tells a fraction from an ellipsis. */
  private dot = -1;
  /** What has come since the latest number. */
  private gap = { start: 0, comma: false, space: false, lineEnd: false };
  private usesCommas?: boolean;
  private usesSpaces = false;
  private usesBareLineEnds = false;
  /** Set by the first number that is a byte in only one of the two ranges. */
  private isSigned?: boolean;

  constructor(private opened: Opened, private refuse: Refuse, private onDoubt: OnDoubt) {}

  take(code: number, position: number): boolean {
    if (this.dot >= 0) this.refuseDot(code);
    if (isDigit(code)) this.addDigit(code - ZERO, position);
    else if (code === COMMA) this.addComma(position);
    else if (isSpace(code)) {
      this.endNumber(position);
      if (code === LF || code === CR) this.gap.lineEnd = true;
      else this.gap.space = true;
    } else if (code === MINUS && this.start < 0) this.startNumber(position, true);
    else if (code === DOT) this.dot = position;
    else return this.explain(code, position);
    return true;
  }

  end(position: number): void {
    if (this.dot >= 0) this.refuseDot(0);
    this.endNumber(position);
    const { count = this.count } = this.opened;
    if (count !== this.count) {
      this.refuse("length", position, `the list states ${count} bytes, and holds ${this.count}`);
    }
    // od starts each line with a space, which shows that no number was cut in two.
    if (this.usesSpaces && this.usesBareLineEnds) {
      const reason = "the lines were read as one list, but may be several, or may cut a number";
      this.onDoubt({ reason, remedies: [{ lines: true }] });
    }
  }

  private refuseDot(next: number): never {
    if (next === DOT) this.refuse("length", this.dot, SHORTENED);
    return this.refuse("character", this.dot, this.start < 0 ? 'unexpected "."' : FRACTION);
  }

  /** Refuses a foreign character whose cause is known. */
  private explain(code: number, position: number): false {
    const character = String.fromCodePoint(Math.max(0, code));
    if (code === ELLIPSIS) this.refuse("length", position, SHORTENED);
    if (code === STAR && this.start < 0 && this.gap.lineEnd) {
      const reason = 'the list is shortened: a "*" hides repeated lines; dump it again with -v';
      this.refuse("length", position, reason);
    }
    if ("[{(".includes(character) && this.opened.isBracketed) {
      this.refuse("character", position, "a list of bytes holds no other list");
    }
    if (/x/i.test(character) && this.start >= 0 && this.digits === 1 && !this.magnitude) {
      this.refuse("character", this.start, "this number is in hex");
    }
    return false;
  }

  private addDigit(digit: number, position: number): void {
    if (this.start < 0) this.startNumber(position, false);
    if (this.digits === 1 && !this.magnitude) {
      const reason = "this number has a leading 0, so it may be octal, hex or a dump's offset";
      this.refuse("character", this.start, reason);
    }
    this.digits++;
    this.magnitude = 10 * this.magnitude + digit;
    if (this.magnitude > (this.isNegative ? 128 : 255)) {
      this.refuse("overflow", this.start, "this number is no byte: 0 to 255, or -128 to 127");
    }
  }

  private addComma(position: number): void {
    this.endNumber(position);
    if (!this.count || this.gap.comma) {
      this.refuse("character", position, "a number is missing before this comma");
    }
    this.gap.comma = true;
  }

  private startNumber(position: number, isNegative: boolean): void {
    if (this.count) this.checkGap();
    this.start = position;
    this.isNegative = isNegative;
    this.digits = this.magnitude = 0;
  }

  /** A line that was wrapped inside a number must not read as two numbers. */
  private checkGap(): void {
    const { start, comma, space } = this.gap;
    if (comma !== (this.usesCommas ??= comma)) {
      this.refuse("ambiguous", start, "commas part some of the numbers, and not others");
    }
    if (comma) return;
    if (space) this.usesSpaces = true;
    else this.usesBareLineEnds = true;
    if (this.usesSpaces && this.usesBareLineEnds && this.opened.isBracketed) {
      this.refuse("ambiguous", start, "a line end in this list may cut a number in two");
    }
  }

  private endNumber(position: number): void {
    const { start, magnitude, isNegative, gap, opened: { output } } = this;
    if (start < 0) return;
    if (isNegative && !magnitude) {
      this.refuse("character", start, "a minus sign needs a number from 1 to 128");
    }
    if ((isNegative || magnitude > 127) && isNegative !== (this.isSigned ??= isNegative)) {
      const reason = "the list has both negative numbers and numbers over 127, so it is not bytes";
      this.refuse("overflow", start, reason);
    }
    output.reserve(1)[output.length++] = isNegative ? 256 - magnitude : magnitude;
    this.count++;
    this.start = -1;
    gap.start = position;
    gap.comma = gap.space = gap.lineEnd = false;
  }
}
