// Decodes one text that arrives in chunks. A long text streams if its start allows that. Any other
// text is buffered, and given to the walker once it has ended.
import { ByteBuffer } from "../../engine/byte_buffer.ts";
import { NO_BYTES } from "../../engine/converter.ts";
import { unlessRefused } from "../../engine/host.ts";
import { checkDecodedSize } from "../../engine/limits.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { type NamedValue, Problem } from "../../text/problem.ts";
import { fromRawText, toRawText } from "../../text/raw_text.ts";
import { dropsFinalLineEnd, dropsMark } from "../../tree/families.ts";
import type { Notes } from "../../tree/notes.ts";
import { placeAfter, withIndexIn } from "../../text/places.ts";
import { checkHeldSize, MAX_HELD, type Request } from "../../tree/request.ts";
import { HEAD_BYTES, openingOf, Stream } from "./stream.ts";
import { Walk } from "./walker.ts";

export interface Decoded {
  bytes: Uint8Array;
  notes: Notes;
  /** Set where the bytes list several named values. */
  values?: readonly NamedValue[];
}

// Past this size, the buffer is grown to its maximum in one step.
const VERY_LONG = 0x400000;

function walk(text: string, request: Request, spare?: ByteBuffer): Decoded {
  const start = text[0] === "\ufeff" && dropsMark(request) ? 1 : 0;
  const lineEnd = dropsFinalLineEnd(request) ? /\r?\n$|$/.exec(text.slice(-2))![0].length : 0;
  const walk = new Walk(request, spare);
  try {
    const bytes = walk.read(new Excerpt(text).slice(start, text.length - lineEnd));
    const { taken } = walk.notes;
    if (taken) taken.place = placeAfter(text, taken.position);
    return { bytes, notes: walk.notes, values: walk.values };
  } catch (error) {
    if (error instanceof Problem) error.place = placeAfter(text, error.position);
    throw error;
  }
}

/** Decodes a text in memory. It streams just when a file would, so both give the same result. */
export function readText(text: string, request: Request): Decoded {
  const head = 3 * text.length > HEAD_BYTES ? fromRawText(text.slice(0, HEAD_BYTES + 1)) : NO_BYTES;
  const opening = head.length > HEAD_BYTES && openingOf(head, request);
  if (!opening) return walk(text, request);
  const stream = new Stream(opening, request);
  const output = new ByteBuffer(text.length);
  try {
    output.add(stream.write(fromRawText(text)));
    output.add(stream.end());
  } catch (error) {
    throw withIndexIn(text, error);
  }
  checkDecodedSize(output.length, request.maxBytes ?? Infinity);
  return { bytes: output.lend(), notes: stream.notes };
}

/** Decodes a text from UTF-8 chunks, which must not split a character. */
export class TextReader {
  /** All of the text so far, unless it streams. */
  private held = new ByteBuffer();
  private isLong = false;
  private whole?: string;
  private stream?: Stream;

  constructor(private request: Request) {}

  /** Whether a long text is being gathered, to be read at its end. */
  get isHolding(): boolean {
    return this.isLong && !this.stream;
  }

  /** The whole text once it has ended, unless it has streamed. */
  get text(): string | undefined {
    return this.stream ? undefined : this.whole ??= toRawText(this.held.lend());
  }

  /** Returns the bytes that can be decoded so far. They are valid only until the next call. */
  write(chunk: Uint8Array): Uint8Array {
    const { held, request } = this;
    if (this.stream) return this.stream.write(chunk);
    if (this.isLong) checkHeldSize(held.length + chunk.length);
    // Reserved memory costs nothing until it is written to, while each regrowth copies the text.
    if (held.length <= VERY_LONG && held.length + chunk.length > VERY_LONG) {
      unlessRefused(() => held.reserve(MAX_HELD), undefined);
    }
    held.add(chunk);
    if (this.isLong || held.length <= HEAD_BYTES) return NO_BYTES;
    this.isLong = true;
    const opening = openingOf(held.reserve(0), request);
    this.stream = opening && new Stream(opening, request);
    return this.stream?.write(held.lend()) ?? NO_BYTES;
  }

  /** The rest of the bytes. Unless the text has streamed, it may be called again. */
  end(): Decoded {
    const { stream } = this;
    return stream
      ? { bytes: stream.end(), notes: stream.notes }
      : walk(this.text!, this.request, this.held);
  }
}
