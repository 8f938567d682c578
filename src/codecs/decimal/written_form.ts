// `[102, 105, 103]`: JSON, Python and Rust read it, and its bracket shows that it is whole.
import { ByteBuffer } from "../../engine/byte_buffer.ts";
import type { Converter } from "../../engine/converter.ts";
import { encodeUtf8 } from "../../engine/utf8.ts";
import type { WrittenForm } from "../bracketed/as_written.ts";
import { isDigit } from "./numbers.ts";

const [SPACE, COMMA, ZERO, OPENER, CLOSER] = [32, 44, 48, 91, 93];

/** A comma, a space and three digits. */
export const MAX_CHARACTERS_PER_BYTE = 5;

export function listWriter(): Converter {
  const output = new ByteBuffer();
  let isOpen = false;
  return {
    write(chunk) {
      const text = output.reserve(MAX_CHARACTERS_PER_BYTE * chunk.length);
      let length = 0;
      for (let at = 0; at < chunk.length; at++) {
        const byte = chunk[at];
        text[length++] = isOpen ? COMMA : OPENER;
        if (isOpen) text[length++] = SPACE;
        isOpen = true;
        if (byte > 99) text[length++] = ZERO + (byte / 100 | 0);
        if (byte > 9) text[length++] = ZERO + (byte / 10 | 0) % 10;
        text[length++] = ZERO + byte % 10;
      }
      return text.subarray(0, length);
    },
    end: () => encodeUtf8(isOpen ? "]" : "[]"),
  };
}

function mayFollow(previous: number | undefined, code: number): boolean {
  if (previous === undefined) return code === OPENER;
  if (previous === COMMA) return code === SPACE;
  if (isDigit(code)) return previous !== CLOSER;
  return code === CLOSER && previous === OPENER ||
    isDigit(previous) && (code === COMMA || code === CLOSER);
}

export const LIST_FORM: WrittenForm = {
  allows: (code, _position, previous) => mayFollow(previous, code),
  refusesEmpty: true,
};
