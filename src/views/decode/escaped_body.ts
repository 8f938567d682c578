// Decodes the body of a streamed text. The body starts plain, but escapes may come later, such as
// `%3D` at its end. From the first foreign character on, it is buffered and unescaped a piece at a
// time, by the same wrappers as a text that is held whole.
import { ByteBuffer } from "../../engine/byte_buffer.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { type Place, Problem } from "../../text/problem.ts";
import { toRawText } from "../../text/raw_text.ts";
import { Body } from "../../tree/body/body.ts";
import { feed } from "../../tree/body/feed.ts";
import type { BodyReader, Proof, Wrapper } from "../../tree/wrappers/wrapper.ts";
import type { Notes } from "../../tree/notes.ts";
import { placeAfter } from "../../text/places.ts";
import { openLayer, wrappersFor } from "../../tree/wrappers/recognise.ts";
import { checkHeldSize, type Request } from "../../tree/request.ts";
import { MAX_DEPTH, tooDeep } from "./walker.ts";
import { colourCodes } from "../../tree/wrappers/escapes.ts";
import { WRAPPERS } from "../../tree/wrappers/table.ts";

const PIECE_LENGTH = 0x10000;

// A place to end a piece is looked for in this many characters at the end of the buffer.
const CUT_SEARCH = 0x1000;
// No escape is 48 characters long, so a cut after that many without `%`, `\`, `&` or ESC cannot
// split an escape.
// deno-lint-ignore no-control-regex
const SAFE_CUT = /[^%\\&\x1b]{48}(?=[A-Za-z\d])/;
// How many characters are kept to match a `lateSign` that spans two pieces.
const SIGN_LENGTH = 16;

export class EscapedBody implements BodyReader {
  readonly notes: Notes;
  /** The text from `trailerMark` on, such as PEM's END line. Set by `end`. */
  trailer!: { text: Excerpt; placeOf(position: number): Place };
  private body: Body;
  private output = new ByteBuffer();
  /** The text that is not yet read, and where it starts. Unset while the text is plain. */
  private pending?: { text: string; place: Place };
  /** The length at which `pending` is next searched for a safe cut. */
  private nextTry = PIECE_LENGTH;
  /** The last characters before `pending`, in which a wrapper's `lateSign` may start. */
  private previousTail = "";
  private lateWrappers: Wrapper[];

  constructor(private request: Request, proof: Proof, private trailerMark?: string) {
    this.body = new Body(request, proof, request.maxBytes);
    this.notes = this.body.notes;
    this.lateWrappers = WRAPPERS.filter(({ lateSign, holds }) =>
      lateSign && !proof.flat && holds?.(request.codec) !== false
    );
  }

  write(chunk: Uint8Array): Uint8Array {
    if (!this.pending) {
      const { taken, bytes } = this.body.take(chunk);
      const end = toRawText(chunk.subarray(Math.max(0, taken - SIGN_LENGTH), taken));
      this.previousTail = (this.previousTail + end).slice(-SIGN_LENGTH);
      if (taken === chunk.length) return bytes;
      this.output.add(bytes);
      this.pending = { text: "", place: this.body.placeOf(this.body.position) };
      chunk = chunk.subarray(taken);
    }
    const { pending } = this;
    pending.text += toRawText(chunk);
    checkHeldSize(pending.text.length);
    if (pending.text.length >= this.nextTry) {
      const from = pending.text.length - CUT_SEARCH;
      const cut = SAFE_CUT.exec(pending.text.slice(from));
      const end = Math.min(cut ? from + cut.index + cut[0].length : 0, this.bodyEnd(pending.text));
      if (end) this.readPiece(pending, end, false);
      this.nextTry = end ? PIECE_LENGTH : 2 * pending.text.length;
    }
    return this.output.lend();
  }

  end(): Uint8Array {
    const { body, pending = { text: "", place: body.placeOf(body.position) } } = this;
    const { text, place } = pending;
    // As in a whole text, colour codes go first: they may stand inside the mark.
    const rest = this.trailerMark
      ? this.unescaped(new Excerpt(text), [colourCodes])
      : new Excerpt(text);
    const mark = this.bodyEnd(rest.text);
    this.trailer = {
      text: rest.slice(mark),
      placeOf: (position) => placeAfter(text, position, place),
    };
    if (!this.pending) return body.end();
    this.readPiece(pending, rest.origin(mark), true);
    return this.output.lend();
  }

  private bodyEnd(text: string): number {
    const mark = this.trailerMark === undefined ? -1 : text.indexOf(this.trailerMark);
    return mark < 0 ? text.length : mark;
  }

  private readPiece(pending: { text: string; place: Place }, end: number, last: boolean): void {
    const { body, output } = this;
    const piece = new Excerpt(pending.text.slice(0, end));
    try {
      this.refuseLateWrappers(piece);
      feed(body, this.unescaped(piece), { output, base: body.position, last });
    } catch (error) {
      if (error instanceof Problem) {
        error.place = placeAfter(piece.text, error.position, pending.place);
      }
      throw error;
    }
    this.previousTail = (this.previousTail + piece.text.slice(-SIGN_LENGTH)).slice(-SIGN_LENGTH);
    pending.text = pending.text.slice(end);
    pending.place = placeAfter(piece.text, end, pending.place);
  }

  /** Throws if the piece shows a wrapper that would have changed how the earlier text was read. */
  private refuseLateWrappers(piece: Excerpt): void {
    for (const { lateSign } of this.lateWrappers) {
      const at = (this.previousTail + piece.text).search(lateSign!);
      if (at < 0) continue;
      const reason = "what stands here cannot be read after so much plain text";
      piece.fail("character", Math.max(0, at - this.previousTail.length), reason);
    }
  }

  private unescaped(text: Excerpt, only?: Wrapper[]): Excerpt {
    for (let depth = 0; depth <= MAX_DEPTH; depth++) {
      const escapes = only ?? wrappersFor(text.text, this.request, { flat: true }, false);
      const opened = openLayer(text, this.request, escapes);
      if (!opened || opened.layer instanceof Problem) return text;
      this.notes.steps.add(opened.wrapper.name!);
      text = opened.layer.children[0].text;
    }
    throw tooDeep(text);
  }
}
