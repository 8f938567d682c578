import { ByteBuffer } from "../../engine/byte_buffer.ts";
import { NO_BYTES } from "../../engine/converter.ts";
import { Excerpt } from "../../formats/excerpt.ts";
import { fromRawText, toRawText } from "../../formats/raw_text.ts";
import type { BodyReader } from "../layer.ts";
import { Notes } from "../notes.ts";

/** A reader for a format that needs its whole text at once. */
export function wholeReader(read: (text: Excerpt, notes: Notes) => Uint8Array): BodyReader {
  const held = new ByteBuffer();
  const notes = new Notes();
  return {
    notes,
    write(chunk) {
      held.add(chunk);
      return NO_BYTES;
    },
    end() {
      const text = toRawText(held.lend());
      return read(new Excerpt(text, (index) => fromRawText(text.slice(0, index)).length), notes);
    },
  };
}

/** A reader for a text whose bytes are known already. */
export function knownReader(bytes: Uint8Array): BodyReader {
  return { notes: new Notes(), write: () => NO_BYTES, end: () => bytes };
}
