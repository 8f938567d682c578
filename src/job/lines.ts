// One value a line. Lines are bytes, need not be text, and have a limit, which is why this is not
// a TextLineStream.
import { concat } from "../engine/concat.ts";
import type { Chunks } from "./chunks.ts";

const LF = 10;
const CR = 13;
const MAX_LINE_MIB = 64;

/** An error that names its line already. */
export class LineError extends Error {}

/** Converts each line, given without its LF or CRLF, and ends each result with an LF. */
export async function* eachLine(
  chunks: Chunks,
  convert: (line: Uint8Array, number: number) => Uint8Array,
): AsyncGenerator<Uint8Array> {
  const lineEnd = new Uint8Array([LF]);
  let number = 1;
  let started: Uint8Array[] = [];
  let startedSize = 0;
  const finish = (end: Uint8Array, ended: boolean): Uint8Array => {
    const line = started.length ? concat([...started, end]) : end;
    [started, startedSize] = [[], 0];
    try {
      return convert(ended && line[line.length - 1] === CR ? line.subarray(0, -1) : line, number);
    } catch (error) {
      throw error instanceof LineError
        ? error
        : new LineError(`line ${number}: ${(error as Error).message}`);
    } finally {
      number++;
    }
  };
  for await (const chunk of chunks) {
    const results: Uint8Array[] = [];
    let start = 0;
    try {
      for (let end = chunk.indexOf(LF); end >= 0; end = chunk.indexOf(LF, start)) {
        results.push(finish(chunk.subarray(start, end), true), lineEnd);
        start = end + 1;
      }
    } finally {
      // The lines before a bad one are written, however the input was cut.
      yield concat(results);
    }
    if (start < chunk.length) started.push(new Uint8Array(chunk.subarray(start)));
    startedSize += chunk.length - start;
    if (startedSize > MAX_LINE_MIB * 0x100000) {
      throw new LineError(`line ${number} is over the ${MAX_LINE_MIB} MiB that --lines allows`);
    }
  }
  if (startedSize) yield concat([finish(new Uint8Array(0), false), lineEnd]);
}
