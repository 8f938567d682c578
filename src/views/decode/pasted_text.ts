// The reader as the front ends use it: with lines, and with every remedy tried.
import type { ByteBuffer } from "../../engine/byte_buffer.ts";
import { type Converted, type LinesConverter, openLinesDecoder } from "../../engine/chunked.ts";
import { decodeUtf8 } from "../../engine/utf8.ts";
import { LineConverter, type LineWork } from "../../text/line_converter.ts";
import { Problem } from "../../text/problem.ts";
import { fromRawText, toRawText } from "../../text/raw_text.ts";
import { afterTrying, type Retry, withTriedRemedies } from "./advice.ts";
import { newLookalikeFinder } from "../../tree/body/lookalikes.ts";
import { Notes } from "../../tree/notes.ts";
import { LF, withIndexIn } from "../../text/places.ts";
import { type Decoded, readText } from "./text_reader.ts";
import type { Request } from "../../tree/request.ts";

const LINE_END_IN_VALUE =
  "a value holds a line end, so the lines of the result are not one a value";

/** Reads a text under any settings, and tries no remedy. */
function retrying(text: string): Retry {
  return (request) =>
    request.lines
      ? readLines(text, new LineReader(request, undefined, false))
      : readText(text, request);
}

/**
 * Runs `read`, which decodes `text`, and drops the remedies that do not work from its error or
 * warnings. Warnings that are in `known` have been checked before, and are skipped.
 */
export function withTestedAdvice(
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

/** Decodes each line as a separate text. An empty line gives an empty line. */
export class LineReader implements LineWork {
  readonly notes: Notes = new Notes();
  private decodePlain?: LinesConverter;
  private lookalike?: RegExp;

  /** `finish` makes a line of the result from what a line decodes to. */
  constructor(
    private request: Request,
    private finish?: (decoded: Decoded) => Uint8Array,
    private triesRemedies = true,
  ) {
    const { codec, strict, padding, field, dataUrl, pem } = request;
    const takesPlain = field === undefined && !dataUrl && pem === undefined && !finish;
    this.decodePlain = takesPlain ? openLinesDecoder(codec, { strict, padding }) : undefined;
    this.lookalike = newLookalikeFinder(codec, this.notes.doubts);
  }

  /**
   * The fast path: decodes plain lines in bulk, up to the first line that needs unwrapping or would
   * raise a new warning. That line is left to `convert`.
   */
  convertMany(lines: Uint8Array, output: ByteBuffer): Converted {
    const { decodePlain, lookalike, notes } = this;
    if (!decodePlain) return { taken: 0, count: 0 };
    const start = output.length;
    const converted = decodePlain(lines, output);
    const found = lookalike
      ? `\n${decodeUtf8(lines.subarray(0, converted.taken))}`.search(lookalike)
      : -1;
    const doubtful = found < 0 && !notes.doubts.has(LINE_END_IN_VALUE)
      ? converted.lineEndAt
      : found;
    if (doubtful === undefined || doubtful < 0) return converted;
    output.length = start;
    return this.convertMany(lines.subarray(0, doubtful), output);
  }

  convert(line: Uint8Array, number: number): Uint8Array {
    if (!line.length) return line;
    const { request, notes } = this;
    const text = toRawText(line);
    const read = (): Decoded => readText(text, request);
    const decoded = this.triesRemedies ? withTestedAdvice(text, request, read, notes) : read();
    const known = notes.doubts.size;
    for (const doubt of decoded.notes.doubts.values()) notes.doubt({ ...doubt, line: number });
    if (notes.doubts.size > known) this.lookalike = newLookalikeFinder(request.codec, notes.doubts);
    notes.add(decoded.notes);
    // `taken` describes a single line, so it is meaningless for the whole result.
    notes.taken = undefined;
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
    throw withIndexIn(text, error);
  }
  return { bytes: lines.output.lend(), notes: reader.notes };
}

/** Decodes a text that is all in memory. A `Problem` has its index, line and column in the text. */
export function readPasted(text: string, request: Request): Decoded {
  if (request.lines) return readLines(text, new LineReader(request));
  return withTestedAdvice(text, request, () => readText(text, request));
}
