// The 32 hex digits of a UUID, with all four of its hyphens or none.
import { hexValue } from "../../engine/hex_digit.ts";
import { type Contents, isSpace, type Refuse } from "../bracketed/reader.ts";

export const UUID_BYTES = 16;
/** How many digits stand before each hyphen. */
export const HYPHENS_AFTER: readonly number[] = [8, 12, 16, 20];

const DIGITS = 2 * UUID_BYTES;
const HYPHEN = 45;
const GROUPS = "the groups have 8, 4, 4, 4 and 12 digits";

export class Digits implements Contents {
  private bytes = new Uint8Array(UUID_BYTES);
  private count = 0;
  private hyphens = 0;
  /** Where a space follows the digits so far. */
  private space?: number;

  /** `finish` gets the bytes in the order of their digits. */
  constructor(
    private refuse: Refuse,
    private finish: (bytes: Uint8Array, hasHyphens: boolean) => void,
  ) {}

  take(code: number, position: number): boolean {
    if (isSpace(code)) {
      if (this.count) this.space ??= position;
      return true;
    }
    const value = hexValue(code);
    if (value < 0 && code !== HYPHEN) return false;
    if (this.space !== undefined) {
      if (this.count === DIGITS) this.refuse("ambiguous", position, "text follows the value");
      this.refuse("length", this.space, `it breaks off after ${this.count} of ${DIGITS} digits`);
    }
    const isHyphenDue = this.count === HYPHENS_AFTER[this.hyphens];
    if (code === HYPHEN) {
      if (!isHyphenDue) this.refuse("character", position, `this hyphen is misplaced; ${GROUPS}`);
      this.hyphens++;
      return true;
    }
    if (isHyphenDue && this.hyphens) {
      this.refuse("character", position, `a hyphen is missing here; ${GROUPS}`);
    }
    if (this.count === DIGITS) this.refuse("length", position, `it has over ${DIGITS} digits`);
    this.bytes[this.count >> 1] |= this.count++ % 2 ? value : value << 4;
    return true;
  }

  end(position: number): void {
    if (this.count < DIGITS) {
      const reason = this.count ? `it has ${this.count} digits, not ${DIGITS}` : "it is empty";
      this.refuse("length", position, reason);
    }
    this.finish(this.bytes, this.hyphens > 0);
  }
}
