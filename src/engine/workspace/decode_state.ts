import { DecodeError, type DecodeErrorKind, unexpected } from "../decode_error.ts";
import { checkDecodedSize } from "../limits.ts";
import type { Rules } from "../options.ts";
import { OUTPUT } from "./layout.ts";
import { memory } from "./memory.ts";

/** How far the decoding of one text has come: all that a scheme's scalar code works with. */
export class DecodeState {
  // These four are the scheme's own. The kernel runs only while `count` and `stage` are both 0.
  /** Symbols read of the current group. */
  count = 0;
  stage = 0;
  accumulator = 0;
  held: number[] = [];

  /** The index of the character being read; between calls, of the next one. */
  position = 0;
  /** The indices of the current group's first symbol and of the latest symbol. */
  groupStart = 0;
  lastSymbol = 0;
  /** Where the next byte goes in the workspace, and how many have left it. */
  output = OUTPUT;
  flushed = 0;
  /** Set where the whole text is at hand: what it seems to be, if it fails at a position. */
  hintAt?: (position: number) => string | undefined;

  constructor(private name: string, readonly rules: Rules) {}

  /** How many bytes have been decoded. */
  get size(): number {
    return this.flushed + this.output - OUTPUT;
  }

  push(byte: number): void {
    memory[this.output++] = byte;
  }

  fail(kind: DecodeErrorKind, reason: string, position = this.position): never {
    // Whichever comes first in the text wins, however the text was cut.
    checkDecodedSize(this.size, this.rules.maxBytes);
    throw new DecodeError(kind, position, `Invalid ${this.name}: ${reason}`);
  }

  failCharacter(code: number): never {
    this.fail("character", unexpected(code, this.hintAt?.(this.position)));
  }

  failLength(): never {
    this.fail("length", "the text is cut short", this.lastSymbol);
  }

  failTrailingBits(): never {
    this.fail("trailing-bits", "the spare bits are not zero", this.lastSymbol);
  }
}
