// Streams a long text as a header, a body and a trailer, such as PEM's BEGIN line, base64 and END
// line. Only the body is decoded as it arrives.
import { ByteBuffer } from "../../engine/byte_buffer.ts";
import { concat } from "../../engine/concat.ts";
import { type Converter, NO_BYTES } from "../../engine/converter.ts";
import { succeeds } from "../../engine/decode_error.ts";
import { decodeUtf8 } from "../../engine/utf8.ts";
import { wholeLength } from "../../engine/whole_characters.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { END_REACH, missingEnd, START_BYTES } from "../../content/file_end.ts";
import { FinalLineEndDropper } from "../../text/final_line_end.ts";
import { type Place, Problem } from "../../text/problem.ts";
import { fromRawText, toRawText } from "../../text/raw_text.ts";
import { Sample } from "../../content/sample.ts";
import { Body } from "../../tree/body/body.ts";
import { EscapedBody } from "./escaped_body.ts";
import { dropsFinalLineEnd, dropsMark, goesStraightToCodec } from "../../tree/families.ts";
import type { BodyReader, Frame, Wrapper } from "../../tree/wrappers/wrapper.ts";
import { LOOKALIKE_SAMPLE, lookalikesOf } from "../../tree/body/lookalikes.ts";
import { Notes } from "../../tree/notes.ts";
import { placeAfter, placeWithin } from "../../text/places.ts";
import { openLayer, wrappersFor } from "../../tree/wrappers/recognise.ts";
import type { Request } from "../../tree/request.ts";
import { Walk } from "./walker.ts";
import { dataUrl } from "../../tree/wrappers/data_url.ts";

/** Whether a text streams depends on this much of its start, however it arrives. */
export const HEAD_BYTES = 0x20000;

// This much of the text's end is checked for lookalikes.
const TAIL_BYTES = 256;

/** How a streamed text starts. `wrapper` is unset for plain text. */
interface Opening {
  wrapper?: Wrapper;
  frame: Frame;
  /** All that stands before the body. */
  header: string;
}

/**
 * Finds the head's outermost wrapper, as the walker would. Returns undefined if that wrapper cannot
 * stream, and an empty frame if there is no wrapper.
 */
function frameOf(head: Excerpt, request: Request): Opening | undefined {
  const trimmed = head.trim();
  for (const wrapper of wrappersFor(head.text, request, {}, false)) {
    const frame = wrapper.frame?.(trimmed, request);
    if (frame) {
      return { wrapper, frame, header: head.text.slice(0, trimmed.origin(frame.headerLength)) };
    }
    if (wrapper.open(trimmed, request, head)) return undefined;
  }
  return { frame: { headerLength: 0, body: {} }, header: "" };
}

/** Whether the start of a body has no wrapper of its own, and reads without a problem. */
function startsWell(
  start: Excerpt,
  { proof = {}, openReader }: Frame["body"],
  request: Request,
): boolean {
  if (openReader) return true;
  // Blank lines prove nothing of what follows them.
  if (start.text.replace(/\s+/g, "").length < HEAD_BYTES / 32) return false;
  const wrappers = wrappersFor(start.text, request, proof, false);
  if (openLayer(start, request, wrappers)) return false;
  const bytes = fromRawText(start.text);
  return !wrappers.length ||
    new Body(request, proof).take(bytes, request.ignoreGarbage).taken === bytes.length;
}

/** How a text with this start streams, if it does. */
export function openingOf(start: Uint8Array, asked: Request): Opening | undefined {
  if (asked.field !== undefined) return undefined;
  // Nothing that needs a package streams, so none is loaded for the head.
  const request = { ...asked, parseYaml: undefined, packer: undefined };
  const bytes = start.subarray(0, HEAD_BYTES);
  const text = toRawText(bytes.subarray(0, wholeLength(bytes, "utf-8")));
  const mark = text[0] === "\ufeff" && dropsMark(request) ? text[0] : "";
  const head = new Excerpt(text.slice(mark.length));
  let streaming: Opening | undefined;
  // A problem in the head is left to the walker, which has the whole text to judge it by.
  succeeds(() => {
    const opening = frameOf(head, request);
    if (!opening || request.dataUrl && opening.wrapper !== dataUrl) return;
    const { frame: { body }, header } = opening;
    if (request.pem !== undefined && request.pem !== body.label) return;
    if (startsWell(head.slice(header.length), body, request)) {
      streaming = { ...opening, header: mark + header };
    }
  });
  return streaming;
}

/**
 * Decodes a long text, header included, from chunks that do not split a character. Each `Problem`
 * that it throws has a line and column.
 */
export class Stream implements Converter {
  readonly notes: Notes = new Notes();
  private body: BodyReader;
  private lineEnd?: FinalLineEndDropper;
  private bodyStart: Place;
  private headerLeft: number;
  private textStart = new Sample(2 * LOOKALIKE_SAMPLE);
  private textEnd = "";
  private decoded = new Sample(START_BYTES);
  private decodedEnd = NO_BYTES;

  constructor(private opening: Opening, private request: Request) {
    const { wrapper, header, frame: { body: { proof = {}, openReader }, trailer } } = opening;
    if (wrapper?.name) this.notes.steps.add(wrapper.name);
    this.body = openReader?.() ??
      (goesStraightToCodec(request)
        ? new Body(request, proof, request.maxBytes)
        : new EscapedBody(request, proof, trailer?.mark));
    if (dropsFinalLineEnd(request)) this.lineEnd = new FinalLineEndDropper();
    this.bodyStart = placeAfter(header, Infinity);
    this.headerLeft = fromRawText(header).length;
  }

  write(chunk: Uint8Array): Uint8Array {
    const text = chunk.subarray(this.headerLeft);
    this.headerLeft -= chunk.length - text.length;
    this.textStart.add(text);
    this.textEnd = (this.textEnd + decodeUtf8(text.subarray(-TAIL_BYTES))).slice(-TAIL_BYTES);
    return this.read(() => this.body.write(this.lineEnd?.write(text) ?? text));
  }

  end(): Uint8Array {
    const { body, notes, decoded, opening: { frame }, request } = this;
    const output = new ByteBuffer();
    output.add(this.read(() => body.write(this.lineEnd?.end() ?? NO_BYTES)));
    output.add(this.read(() => body.end()));
    notes.add(body.notes);
    if (!frame.body.openReader && !frame.body.proof?.flat) {
      const ends = decodeUtf8(this.textStart.bytes) + this.textEnd;
      notes.doubt(...lookalikesOf(ends, request));
    }
    const { bytes, size } = decoded;
    notes.doubt(missingEnd(bytes, this.decodedEnd, size), frame.body.verify?.(bytes, size));
    if (body instanceof EscapedBody) this.readTrailer(body.trailer, output);
    return output.lend();
  }

  private readTrailer({ text, placeOf }: EscapedBody["trailer"], output: ByteBuffer): void {
    const { body, trailer } = this.opening.frame;
    if (!trailer) return;
    const walk = new Walk(this.request);
    try {
      for (const bytes of walk.readRest(body, trailer.open(text))) output.add(bytes);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      error.place = placeWithin(this.bodyStart, placeOf(error.position));
      throw error;
    }
    this.notes.add(walk.notes);
  }

  private read(work: () => Uint8Array): Uint8Array {
    try {
      const bytes = work();
      this.decoded.add(bytes);
      this.decodedEnd = concat([this.decodedEnd, bytes.subarray(-END_REACH)]).subarray(-END_REACH);
      this.notes.declare(this.opening.frame.body, bytes);
      return bytes;
    } catch (error) {
      if (error instanceof Problem) error.place = placeWithin(this.bodyStart, error.place!);
      throw error;
    }
  }
}
