import { encodeRange } from "../../engine/workspace/encoder.ts";
import { INPUT, OUTPUT } from "../../engine/workspace/layout.ts";
import { loadText, memory, openWorkspace, readText } from "../../engine/workspace/memory.ts";
import type { Scheme, Shortcut } from "../../engine/workspace/scheme.ts";

// Past this length, setting up the encoder or decoder is a small part of the work.
export const MAX_LENGTH = 4096;

/** Encodes a short input of an ASCII scheme, with no encoder to set up. */
export function directEncoding(scheme: Scheme): Shortcut {
  const encodeInput = (end: number, padding: boolean): string =>
    readText(OUTPUT, encodeRange(scheme, INPUT, end, OUTPUT, padding), true);
  return {
    encode(bytes, padding) {
      const { length } = bytes;
      if (length > MAX_LENGTH) return undefined;
      openWorkspace();
      memory.set(bytes, INPUT);
      return encodeInput(INPUT + length, padding);
    },
    encodeText(text, padding) {
      if (text.length > MAX_LENGTH) return undefined;
      openWorkspace();
      return encodeInput(loadText(text), padding);
    },
  };
}
