// Reads a file of pasted text. A short one is read whole. A long one streams if it starts as plain
// text, bare or in a wrapper that basewise writes; what is left after that is read whole.
import { concat } from "../engine/concat.ts";
import { type Converter, NO_BYTES } from "../engine/converter.ts";
import { DecodeError, succeeds } from "../engine/decode_error.ts";
import type { Codec } from "../engine/types.ts";
import { WholeCharacters, wholeLength } from "../engine/whole_characters.ts";
import { Excerpt } from "../formats/excerpt.ts";
import { FinalLineEndDropper } from "../formats/final_line_end.ts";
import { Body, isVerbatim } from "./body.ts";
import { type Context, Findings, MAX_HELD, type PasteOptions } from "./context.ts";
import { readWhole } from "./decode_pasted.ts";
import { fileEncodingReader } from "./file_encoding.ts";
import { type LineSnapshot, PasteError, type Place, placeAfter, placeInChunk } from "./places.ts";
import { isPlain } from "./plain.ts";
import { fromRawText, toRawText } from "./raw_text.ts";
import {
  contextFor,
  dropsFinalLineEnd,
  dropsMark,
  findWrapper,
  tooLongToHold,
  unwrap,
} from "./unwrap.ts";
import { type Opening, openingOf } from "./wrappers/openings.ts";

/** How a text is read depends on this much of its start, however it arrives. */
export const HEAD_BYTES = 0x20000;

interface Stream {
  opening: Opening;
  body: Body;
  lineEnd?: FinalLineEndDropper;
  /** Set once a foreign character has ended the streaming. */
  stopped?: Place;
}

export class PasteReader implements Converter {
  readonly findings = new Findings();
  private context: Context;
  private encoding: Converter;
  private held: Uint8Array[] = [];
  private heldSize = 0;
  private decided = false;
  private stream?: Stream;

  constructor(codec: Codec, options: PasteOptions) {
    this.context = contextFor(codec, options, this.findings);
    this.encoding = options.strict ? new WholeCharacters("utf-8") : fileEncodingReader();
  }

  /** Whether a long text is being gathered, to be read at its end. */
  get isHolding(): boolean {
    return this.decided && (!this.stream || !!this.stream.stopped);
  }

  write(chunk: Uint8Array): Uint8Array {
    return this.take(this.encoding.write(chunk));
  }

  /** May be called again, after an error that a YAML parser in `options` would mend. */
  end(options?: PasteOptions): Uint8Array {
    const context = { ...this.context, ...options };
    const last = new Uint8Array(this.take(this.encoding.end()));
    const { stream } = this;
    if (!stream) return readWhole(toRawText(concat(this.held)), context);
    const unheld = new Uint8Array(this.pour(stream, stream.lineEnd?.end() ?? NO_BYTES));
    return concat([last, unheld, this.finishStream(stream, context)]);
  }

  private take(bytes: Uint8Array): Uint8Array {
    const { stream } = this;
    if (stream) return this.pour(stream, stream.lineEnd?.write(bytes) ?? bytes);
    if (this.decided || this.heldSize + bytes.length <= HEAD_BYTES) return this.hold(bytes);
    const text = concat([...this.held, bytes]);
    [this.held, this.heldSize, this.decided] = [[], 0, true];
    const head = text.subarray(0, HEAD_BYTES);
    const opening = this.streamingOpening(toRawText(head.subarray(0, wholeLength(head, "utf-8"))));
    if (!opening) return this.hold(text);
    const context = { ...this.context, ...opening.changes };
    if (opening.wrapper?.name) this.findings.steps.add(opening.wrapper.name);
    const lineEnd = dropsFinalLineEnd(context) ? new FinalLineEndDropper() : undefined;
    this.stream = { opening, body: new Body(context), lineEnd };
    return this.take(text.subarray(fromRawText(opening.text).length));
  }

  private hold(bytes: Uint8Array): Uint8Array {
    this.heldSize += bytes.length;
    if (this.heldSize > MAX_HELD) throw tooLongToHold();
    this.held.push(new Uint8Array(bytes));
    return NO_BYTES;
  }

  /** What stands before the plain text, if the text can stream. */
  private streamingOpening(head: string): Opening | undefined {
    const trial = { ...this.context, findings: new Findings() };
    const mark = head[0] === "\ufeff" && dropsMark(trial) ? head[0] : "";
    const opening = openingOf(head.slice(mark.length), trial);
    if (!opening) return undefined;
    const start = head.slice(mark.length + opening.text.length);
    const context = { ...trial, ...opening.changes };
    let streams = isVerbatim(context) || isPlain(start, context.codec);
    if (!streams) {
      succeeds(() => {
        const bytes = fromRawText(start);
        const wrapped = findWrapper(new Excerpt(start), context);
        streams = !wrapped && new Body(context).write(bytes).taken === bytes.length;
      });
    }
    return streams ? { ...opening, text: mark + opening.text } : undefined;
  }

  private pour(stream: Stream, text: Uint8Array): Uint8Array {
    if (stream.stopped) return this.hold(text);
    if (!text.length) return NO_BYTES;
    const { body, opening } = stream;
    const linesBefore = body.lines.snapshot(body.position);
    try {
      const { taken, bytes } = body.write(text);
      if (taken < text.length) {
        stream.stopped = placeIn(opening, linesBefore, text, body.position);
        this.hold(text.subarray(taken));
      }
      return bytes;
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      throw new PasteError(
        error,
        placeIn(opening, linesBefore, text, error.position),
        opening.text.length + error.position,
      );
    }
  }

  /** Reads the opening and the rest as one text, from which the streamed part is left out. */
  private finishStream({ opening, body, stopped }: Stream, context: Context): Uint8Array {
    const rest = toRawText(concat(this.held));
    const streamed = body.position;
    const lines = body.lines.snapshot(streamed);
    try {
      return unwrap(opening.text + rest, context, { body, wrapper: opening.wrapper });
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      const offset = error.position < 0
        ? error.position
        : Math.max(0, error.position - opening.text.length);
      const place = offset < 0 || !stopped
        ? placeIn(opening, lines, NO_BYTES, streamed + offset)
        : placeAfter(rest, offset, stopped);
      throw new PasteError(error, place, opening.text.length + streamed + offset);
    }
  }
}

/** The place in the file of an offset into the body. */
function placeIn(opening: Opening, lines: LineSnapshot, chunk: Uint8Array, offset: number): Place {
  const start = placeAfter(opening.text, Infinity);
  const { line, column } = placeInChunk(lines, chunk, offset);
  return { line: start.line + line - 1, column: line === 1 ? start.column + column - 1 : column };
}
