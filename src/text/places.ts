// Lines and columns in the user's own text.
import { isContinuation } from "../engine/utf8.ts";
import { lineAt } from "./lines.ts";
import { movedTo, type Place, Problem } from "./problem.ts";

export const LF = 10;
export const CR = 13;

export const START: Place = { line: 1, column: 1 };

export function isLineEnd(code: number): boolean {
  return code === LF || code === CR;
}

/** Converts a place within a part of a text to a place in the whole. The part begins at `start`. */
export function placeWithin(start: Place, { line, column }: Place): Place {
  return { line: start.line + line - 1, column: line === 1 ? start.column + column - 1 : column };
}

/** The index in a text of one of its places. */
export function indexOfPlace(text: string, { line, column }: Place): number {
  let at = 0;
  for (let passed = 1; passed < line; passed++) at = lineAt(text, at).next;
  for (let passed = 1; passed < column; passed++) at += text.codePointAt(at)! > 0xffff ? 2 : 1;
  return Math.min(at, text.length);
}

/** Gives a `Problem` the index in `text` of its line and column. Other errors are unchanged. */
export function withIndexIn(text: string, error: unknown): unknown {
  if (!(error instanceof Problem)) return error;
  return movedTo(error, indexOfPlace(text, error.place!), error.place);
}

/** The place after `length` code units of a string, or bytes of UTF-8, that begins at `from`. */
export function placeAfter(text: string | Uint8Array, length: number, from = START): Place {
  let { line, column } = from;
  let previous = 0;
  for (let at = 0; at < Math.min(length, text.length); at++) {
    const code = typeof text === "string" ? text.charCodeAt(at) : text[at];
    // The second half of a surrogate pair, like a UTF-8 continuation byte, adds no column.
    const continues = typeof text === "string"
      ? code >> 10 === 0x37 && previous >> 10 === 0x36
      : isContinuation(code);
    if (isLineEnd(code)) {
      if (code === CR || previous !== CR) line++;
      column = 1;
    } else if (!continues) column++;
    previous = code;
  }
  return { line, column };
}

/** Follows the lines of a stream, whose earlier chunks are gone when an error comes. */
export class LineCounter {
  /** The number and start offset of the current line, and of the latest line that is not blank. */
  line = 1;
  start = 0;
  textLine = 1;
  textStart = 0;
  /** The offset after the latest CR. */
  afterReturn = -1;

  sawText(): void {
    this.textLine = this.line;
    this.textStart = this.start;
  }

  /** Records the CR or LF at `chunk[next - 1]`. `base` is the chunk's offset in the text. */
  endLine(chunk: Uint8Array, next: number, base: number): void {
    const completesPair = chunk[next - 1] === LF && this.afterReturn === base + next - 1;
    if (!completesPair) this.line++;
    this.start = base + next;
    if (chunk[next - 1] === CR) this.afterReturn = this.start;
  }

  /** Passes `count` lines of `stride` bytes each, up to the offset `end`. */
  skip(count: number, end: number, stride: number): void {
    this.line += count;
    this.start = end;
    this.textLine = this.line - 1;
    this.textStart = end - stride;
  }

  /** A copy of the counter's state, taken before reading the chunk at the offset `base`. */
  snapshot(base: number): LineSnapshot {
    const { line, start, textLine, textStart, afterReturn } = this;
    return { line, start, textLine, textStart, afterReturn, base };
  }
}

export type LineSnapshot = Record<
  "line" | "start" | "textLine" | "textStart" | "afterReturn" | "base",
  number
>;

/** The place of an offset in or before the chunk that follows a snapshot. */
export function placeInChunk(lines: LineSnapshot, chunk: Uint8Array, offset: number): Place {
  const { line, start, textLine, textStart, afterReturn, base } = lines;
  if (offset === 0) return START;
  if (offset < start) return { line: textLine, column: Math.max(0, offset - textStart) + 1 };
  const splitPair = afterReturn === base && chunk[0] === LF && offset > base;
  const from = { line: splitPair ? line - 1 : line, column: Math.min(offset, base) - start + 1 };
  return placeAfter(chunk, offset - base, from);
}
