// Undoes escapes for the scanner: `\/`, `%2B`, `&#13;` and the like, even nested, as in `%252B`. It
// also maps indices in the result back to positions in the user's text.
import type { Place } from "../../formats/problem.ts";

// Four alternatives: a backslash escape, a percent escape, an HTML character reference, and a
// terminal colour code. `meaningOf` names the groups.
const ESCAPE =
  // deno-lint-ignore no-control-regex
  /(?:\\|%5[Cc]){1,8}(?:u00([2-7][\dA-Fa-f]|0[9AaDd])|x(2[BbFf]|3[Dd])|([nrt"'/=])|%(2[2Ff]))|%(?:25){0,3}([2-7][\dA-Fa-f]|0[9AaDd])|&(?:amp;){0,3}(?:#(\d{1,3}|[xX][\dA-Fa-f]{1,4})|([a-z]{2,6}));|\x1b\[[\d;]{0,20}[mK]/g;
// What may be the start of an escape that the next chunk completes.
// deno-lint-ignore no-control-regex
const UNFINISHED = /[\\%&\x1b][^\s]{0,30}$/;

const NAMED: Record<string, string> = {
  n: "\n",
  r: "\r",
  t: "\t",
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  plus: "+",
  sol: "/",
  equals: "=",
};

function meaningOf(match: RegExpExecArray): string {
  const [whole, unicode, byte, letter, escapedPercent, percent, number, name] = match;
  const digits = unicode ?? byte ?? escapedPercent ?? percent;
  if (digits) return String.fromCharCode(parseInt(digits, 16));
  if (number) return String.fromCharCode(Number(`0${number}`));
  if (letter) return NAMED[letter] ?? letter;
  return name ? NAMED[name] ?? whole : "";
}

/** An index into the user's text, with its line and column. */
export interface Location extends Place {
  index: number;
}

interface Chunk {
  /** The chunk as the user wrote it, with its escapes. */
  written: string;
  /** Its length without escapes. */
  length: number;
  /** Two numbers for each escape: the index after it in the unescaped text, then in `written`. */
  marks: number[];
  /** How many lines were left out after it. */
  skipped: number;
}

export class Unescaper {
  private unfinished = "";
  private chunks: Chunk[] = [];
  /** Where the first chunk starts, without escapes and with them. */
  private start = 0;
  private writtenStart = 0;
  /**
   * The latest location in the first chunk, as an index into its `marks` and into its `written`.
   */
  private mark = 0;
  private offset = 0;
  private line = 1;
  private column = 1;

  /** Returns the chunk unescaped. An unfinished escape at its end is kept for the next call. */
  write(chunk: string, last: boolean): string {
    const all = this.unfinished + chunk;
    this.unfinished = last ? "" : UNFINISHED.exec(all.slice(-64))?.[0] ?? "";
    const written = all.slice(0, all.length - this.unfinished.length);
    const marks: number[] = [];
    let [text, from] = ["", 0];
    ESCAPE.lastIndex = 0;
    for (let match = ESCAPE.exec(written); match; match = ESCAPE.exec(written)) {
      text += written.slice(from, match.index) + meaningOf(match);
      from = ESCAPE.lastIndex;
      marks.push(text.length, from);
    }
    text += written.slice(from);
    this.chunks.push({ written, length: text.length, marks, skipped: 0 });
    return text;
  }

  /** Counts whole lines that were left out. Indices then no longer count from the text's start. */
  skip(lines: number): void {
    this.chunks.push({ written: "", length: 0, marks: [], skipped: lines });
  }

  /**
   * Maps an index in the unescaped text to the user's text. Indices must not decrease between
   * calls.
   */
  locate(index: number, isEnd = false): Location {
    const { chunks } = this;
    while (chunks.length > 1 && index >= this.start + chunks[0].length + (isEnd ? 1 : 0)) {
      const { written, length, skipped } = chunks.shift()!;
      this.pass(written, written.length);
      this.line += skipped;
      this.start += length;
      this.writtenStart += written.length;
      this.mark = this.offset = 0;
    }
    const { written, marks } = chunks[0];
    const inChunk = index - this.start;
    while (this.mark < marks.length && marks[this.mark] <= inChunk) this.mark += 2;
    const { mark } = this;
    this.pass(written, mark ? marks[mark - 1] + inChunk - marks[mark - 2] : inChunk);
    return { index: this.writtenStart + this.offset, line: this.line, column: this.column };
  }

  private pass(written: string, to: number): void {
    const passed = written.slice(this.offset, to);
    let lineStart = 0;
    for (let at = passed.indexOf("\n"); at >= 0; at = passed.indexOf("\n", lineStart)) {
      lineStart = at + 1;
      this.line++;
      this.column = 1;
    }
    this.column += passed.slice(lineStart).replace(/[\udc00-\udfff]/g, "").length;
    this.offset = to;
  }
}
