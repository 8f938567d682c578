// Strict decoding: a reader that takes many forms is shown only the one that its codec writes.
import type { Converter } from "../../engine/converter.ts";
import { showCharacter } from "../../engine/decode_error.ts";
import { readUtf8 } from "../../engine/utf8.ts";
import type { Refuse } from "./reader.ts";

export interface WrittenForm {
  allows(code: number, position: number, previous: number | undefined): boolean;
  /** Set where the reader alone would take an empty text. */
  refusesEmpty?: boolean;
}

export function onlyAsWritten(form: WrittenForm, reader: Converter, refuse: Refuse): Converter {
  let previous: number | undefined;
  let position = 0;
  return {
    write(chunk) {
      for (let at = 0; at < chunk.length; previous = chunk[at++], position++) {
        if (form.allows(chunk[at], position, previous)) continue;
        refuse("character", position, `unexpected ${showCharacter(readUtf8(chunk, at))}`);
      }
      return reader.write(chunk);
    },
    end: () =>
      form.refusesEmpty && !position ? refuse("length", 0, "the text is empty") : reader.end(),
  };
}
