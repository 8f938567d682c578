// Converts one value per line. `TextLineStream` will not do: these lines are bytes, need not be
// text, and have a size limit.
import { ByteBuffer } from "../engine/byte_buffer.ts";
import type { Converted } from "../engine/chunked.ts";
import { NO_BYTES } from "../engine/converter.ts";
import { Problem } from "./problem.ts";

const LF = 10;
const CR = 13;
const MAX_LINE_MIB = 256;
const MAX_BACKOFF_LINES = 1000;
const LINE_END = /* @__PURE__ */ new Uint8Array([LF]);

export interface LineWork {
  /** Converts a line, given without its LF or CRLF. */
  convert(line: Uint8Array, number: number): Uint8Array;
  /** A fast path: converts as many whole lines from the start as it can, which may be none. */
  convertMany?(lines: Uint8Array, output: ByteBuffer): Converted;
}

/** Converts each line as soon as it has ended, and ends each result with an LF. */
export class LineConverter {
  /** The results so far. They stay after a failure. */
  readonly output: ByteBuffer = new ByteBuffer();
  private number = 1;
  /** The start of a line that earlier chunks left unfinished. */
  private started = new ByteBuffer();
  /** The part of the current chunk that is not yet converted. */
  private rest = NO_BYTES;
  private ended = false;
  /** The line at which to try `convertMany` again. Each fruitless try doubles the wait. */
  private nextBatchAt = 0;
  private backoff = 0;

  constructor(private work: LineWork) {}

  /** The chunk must stay as it is until `drain` has returned. */
  push(chunk: Uint8Array): void {
    this.rest = chunk;
  }

  close(): void {
    this.ended = true;
  }

  /** Converts the lines that have ended. After a failure, it starts again at the line that failed. */
  drain(): void {
    const { started } = this;
    for (let end = this.rest.indexOf(LF); end >= 0; end = this.rest.indexOf(LF)) {
      if (!started.length && this.convertBatch()) continue;
      this.convertLine(this.rest.subarray(0, end), true);
      this.rest = this.rest.subarray(end + 1);
    }
    if (started.length + this.rest.length > MAX_LINE_MIB * 0x100000) {
      throw new RangeError(
        `line ${this.number} is over the ${MAX_LINE_MIB} MiB that a line may have`,
      );
    }
    started.add(this.rest);
    this.rest = NO_BYTES;
    if (this.ended && started.length) this.convertLine(NO_BYTES, false);
  }

  private convertBatch(): boolean {
    if (!this.work.convertMany || this.number < this.nextBatchAt) return false;
    const { taken, count } = this.work.convertMany(this.rest, this.output);
    this.rest = this.rest.subarray(taken);
    this.number += count;
    this.backoff = count ? 0 : Math.min(2 * this.backoff + 1, MAX_BACKOFF_LINES);
    this.nextBatchAt = this.number + this.backoff;
    return count > 0;
  }

  private convertLine(end: Uint8Array, hasLineEnd: boolean): void {
    const { started, output } = this;
    const startedLength = started.length;
    if (startedLength) started.add(end);
    const line = startedLength ? started.lend() : end;
    const content = hasLineEnd && line[line.length - 1] === CR ? line.subarray(0, -1) : line;
    try {
      output.add(this.work.convert(content, this.number));
    } catch (error) {
      started.length = startedLength;
      throw this.withLineNumber(error as Error);
    }
    output.add(LINE_END);
    this.number++;
  }

  private withLineNumber(error: Error): Error {
    if (error instanceof Problem) {
      error.place = { line: this.number, column: error.place?.column ?? 1 };
    } else error.message = `line ${this.number}: ${error.message}`;
    return error;
  }
}
