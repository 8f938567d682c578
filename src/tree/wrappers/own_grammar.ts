// Hands the text to a codec that parses its own brackets, spaces and lines, such as `decimal`.
import { NO_BYTES } from "../../engine/converter.ts";
import { DecodeError } from "../../engine/decode_error.ts";
import { grammarOf } from "../../engine/whole_codec.ts";
import { movedTo } from "../../text/problem.ts";
import { around, type BodyReader, type Wrapper } from "./wrapper.ts";
import { Notes } from "../notes.ts";
import { isLineEnd, LineCounter, placeInChunk } from "../../text/places.ts";
import type { ReadOptions } from "../request.ts";

function openReader({ codec, join }: ReadOptions): BodyReader {
  const notes = new Notes();
  const decoder = grammarOf(codec)!.openDecoder(false, (doubt) => {
    if (!join || !doubt.remedies.some(({ lines }) => lines)) notes.doubt(doubt);
  });
  const lines = new LineCounter();
  let position = 0;
  const withPlacedErrors = (chunk: Uint8Array, decode: () => Uint8Array): Uint8Array => {
    try {
      return decode();
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      const place = placeInChunk(lines.snapshot(position), chunk, error.position);
      const problem = movedTo(error, error.position, place);
      if (error.kind === "ambiguous") problem.remedies = [{ lines: true }];
      throw problem;
    }
  };
  return {
    notes,
    write(chunk) {
      const bytes = withPlacedErrors(chunk, () => decoder.write(chunk));
      for (let at = 0; at < chunk.length; at++) {
        if (chunk[at] > 32) lines.sawText();
        else if (isLineEnd(chunk[at])) lines.endLine(chunk, at + 1, position);
      }
      position += chunk.length;
      return bytes;
    },
    end: () => withPlacedErrors(NO_BYTES, () => decoder.end()),
  };
}

/** It takes any text, so it is tried last. */
export const ownGrammar: Wrapper = {
  kind: "value",
  holds: (codec) => !!grammarOf(codec),
  frame: ({ text }, reading) =>
    text && grammarOf(reading.codec)!.starts(text)
      ? { headerLength: 0, body: { openReader: () => openReader(reading) } }
      : undefined,
  open: (source, reading) => around(source, { openReader: () => openReader(reading) }),
};
