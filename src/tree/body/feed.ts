import type { ByteBuffer } from "../../engine/byte_buffer.ts";
import { DecodeError } from "../../engine/decode_error.ts";
import { isHighSurrogate } from "../../engine/whole_characters.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { movedTo } from "../../text/problem.ts";
import { fromRawText, rawIndexOf } from "../../text/raw_text.ts";
import type { BodyReader } from "../wrappers/wrapper.ts";

// A long text is converted to UTF-8 this many code units at a time, so it is never held twice.
const WINDOW = 0x10000;

interface Feeding {
  output: ByteBuffer;
  /** How many bytes the reader has had before. */
  base?: number;
  /** Whether the reader's text ends here. */
  last: boolean;
}

/** Writes a text to a reader, and maps an error's byte offset to an index in the user's text. */
export function feed(
  reader: BodyReader,
  source: Excerpt,
  { output, base = 0, last }: Feeding,
): void {
  const { text } = source;
  const scratch = text.length > WINDOW ? new Uint8Array(3 * (WINDOW + 1)) : undefined;
  const windows: { from: number; to: number; offset: number }[] = [];
  try {
    for (let from = 0, offset = base; from < text.length;) {
      const to = from + WINDOW + (isHighSurrogate(text.charCodeAt(from + WINDOW - 1)) ? 1 : 0);
      const bytes = fromRawText(text.slice(from, to), scratch);
      windows.push({ from, to, offset });
      output.add(reader.write(bytes));
      [from, offset] = [to, offset + bytes.length];
    }
    if (last) output.add(reader.end());
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const window = windows.reverse().find(({ offset }) => offset <= error.position);
    const index = window
      ? window.from +
        rawIndexOf(fromRawText(text.slice(window.from, window.to)), error.position - window.offset)
      : 0;
    throw movedTo(error, source.origin(index));
  }
}
