// One value that may stand in brackets, read as it comes: an opener, the contents, a closer.
import { ByteBuffer } from "../../engine/byte_buffer.ts";
import { type Converter, NO_BYTES } from "../../engine/converter.ts";
import { DecodeError, type DecodeErrorKind, showCharacter } from "../../engine/decode_error.ts";
import { readUtf8, unitsToString } from "../../engine/utf8.ts";

/** The pattern of an opener, and its closer. The pattern's group is the count that it states. */
export type Brackets = readonly [opener: RegExp, closer: string];

export type Refuse = (kind: DecodeErrorKind, position: number, reason: string) => never;

/** What stands between the brackets. Positions count bytes from the start of the whole text. */
export interface Contents {
  /** Gives false for a character that is not its own. */
  take(code: number, position: number): boolean;
  /** No more of it follows. */
  end(position: number): void;
}

export interface Opened {
  /** Where its bytes go. */
  output: ByteBuffer;
  isBracketed: boolean;
  count?: number;
}

// No opener is longer.
const HEAD_BYTES = 256;

export function refusing(name: string): Refuse {
  return (kind, position, reason) => {
    throw new DecodeError(kind, position, `Invalid ${name}: ${reason}`);
  };
}

export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 13 || code === 9 || code === 12;
}

/** The opener that a text starts with, which may be empty, and its closer. */
export function openerOf(
  text: string,
  brackets: readonly Brackets[],
): { length: number; closer: string; count?: number } {
  const head = text.slice(0, HEAD_BYTES);
  for (const [opener, closer] of brackets) {
    const match = opener.exec(head);
    if (match) return { length: match[0].length, closer, count: match[1] ? +match[1] : undefined };
  }
  return { length: 0, closer: "" };
}

export class BracketedReader implements Converter {
  private output = new ByteBuffer();
  private head = new ByteBuffer();
  /** Where the head starts, until it is read; then how many bytes have been. */
  private position = 0;
  /** The position after the latest character that is no space. */
  private textEnd = 0;
  private contents?: Contents;
  /** What is still to come of the closer. */
  private closer = "";
  private stage: "inside" | "closing" | "ended" = "inside";

  constructor(
    private brackets: readonly Brackets[],
    private open: (opened: Opened) => Contents,
    private refuse: Refuse,
  ) {}

  write(chunk: Uint8Array): Uint8Array {
    if (this.contents) return this.read(chunk, 0);
    let start = 0;
    while (!this.head.length && isSpace(chunk[start])) start++;
    this.position += start;
    this.head.add(chunk.subarray(start));
    return this.head.length < HEAD_BYTES ? NO_BYTES : this.readHead();
  }

  end(): Uint8Array {
    if (!this.contents) this.output.add(this.readHead().slice());
    if (this.closer) {
      this.refuse("length", this.textEnd, `it is cut short: its closing ${this.closer} is missing`);
    }
    if (this.stage === "inside") this.contents!.end(this.textEnd);
    return this.output.lend();
  }

  private readHead(): Uint8Array {
    const head = this.head.lend();
    const start = unitsToString(head.subarray(0, HEAD_BYTES));
    const { length, closer, count } = openerOf(start, this.brackets);
    this.closer = closer;
    this.textEnd = length && this.position + length;
    this.contents = this.open({ output: this.output, isBracketed: closer !== "", count });
    return this.read(head, length);
  }

  private read(chunk: Uint8Array, from: number): Uint8Array {
    const contents = this.contents!;
    for (let at = from; at < chunk.length; at++) {
      const code = chunk[at] < 128 ? chunk[at] : readUtf8(chunk, at);
      const position = this.position + at;
      const isTaken = this.stage === "inside" && contents.take(code, position);
      if (isSpace(code)) continue;
      if (!isTaken) this.close(code, position);
      this.textEnd = position + 1;
    }
    this.position += chunk.length;
    return this.output.lend();
  }

  private close(code: number, position: number): void {
    if (code === this.closer.charCodeAt(0)) {
      if (this.stage === "inside") this.contents!.end(position);
      this.closer = this.closer.slice(1);
      this.stage = "closing";
    } else if (this.closer || this.stage === "inside") {
      this.refuse("character", position, `unexpected ${showCharacter(code)}`);
    } else if (this.stage === "closing" && (code === 44 || code === 59)) {
      // The comma or semicolon that follows it in source code.
      this.stage = "ended";
    } else this.refuse("ambiguous", position, "text follows the closing bracket");
  }
}
