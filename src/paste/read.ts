// The reader as the front ends use it: with lines, and with every remedy tried.
import { LineConverter, type LineWork } from "../formats/line_converter.ts";
import { movedTo, Problem } from "../formats/problem.ts";
import { fromRawText, toRawText } from "../formats/raw_text.ts";
import { afterTrying, type Retry, withTriedRemedies } from "./advice.ts";
import { Notes } from "./notes.ts";
import { indexOfPlace, LF } from "./places.ts";
import { type Decoded, readText } from "./reader.ts";
import type { Request } from "./request.ts";

const LINE_END_IN_VALUE =
  "a value holds a line end, so the lines of the result are not one a value";

/** Reads a text under any settings, and tries no remedy. */
function retrying(text: string): Retry {
  return (request) =>
    request.lines
      ? readLines(text, new LineReader(request, undefined, false))
      : readText(text, request);
}

/** Runs `read`, which reads `text`, and keeps only the remedies that work on it. */
export function advised(
  text: string,
  request: Request,
  read: () => Decoded,
  known?: Notes,
): Decoded {
  const retry = retrying(text);
  let decoded: Decoded;
  try {
    decoded = read();
  } catch (error) {
    throw error instanceof Problem ? afterTrying(error, request, retry) : error;
  }
  const { doubts } = decoded.notes;
  for (const [reason, doubt] of doubts) {
    if (!known?.doubts.has(reason)) doubts.set(reason, withTriedRemedies(doubt, request, retry));
  }
  return decoded;
}

/** Judges each line as a text of its own. An empty line stays one. */
export class LineReader implements LineWork {
  readonly notes: Notes = new Notes();

  /** `finish` makes a line of the result from what a line decodes to. */
  constructor(
    private request: Request,
    private finish?: (decoded: Decoded) => Uint8Array,
    private triesRemedies = true,
  ) {}

  convert(line: Uint8Array, number: number): Uint8Array {
    if (!line.length) return line;
    const { request, notes } = this;
    const text = toRawText(line);
    const read = (): Decoded => readText(text, request);
    const decoded = this.triesRemedies ? advised(text, request, read, notes) : read();
    for (const doubt of decoded.notes.doubts.values()) notes.doubt({ ...doubt, line: number });
    notes.add(decoded.notes);
    const bytes = this.finish?.(decoded) ?? decoded.bytes;
    if (bytes.includes(LF)) notes.doubt({ reason: LINE_END_IN_VALUE, line: number });
    return bytes;
  }
}

function readLines(text: string, reader: LineReader): Decoded {
  const lines = new LineConverter(reader);
  try {
    lines.push(fromRawText(text));
    lines.close();
    lines.drain();
  } catch (error) {
    throw error instanceof Problem
      ? movedTo(error, indexOfPlace(text, error.place!), error.place)
      : error;
  }
  return { bytes: lines.output.lend(), notes: reader.notes };
}

/** Reads a text that is at hand. Its problems have a position and a place in it. */
export function readPasted(text: string, request: Request): Decoded {
  if (request.lines) return readLines(text, new LineReader(request));
  return advised(text, request, () => readText(text, request));
}
