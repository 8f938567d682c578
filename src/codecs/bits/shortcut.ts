import { SENTINEL } from "../../engine/workspace/kernel.ts";
import { INPUT, OUTPUT } from "../../engine/workspace/layout.ts";
import {
  loadTable,
  loadText,
  memory,
  openWorkspace,
  readText,
} from "../../engine/workspace/memory.ts";
import type { Scheme, Shortcut } from "../../engine/workspace/scheme.ts";

// Past this length, setting up the encoder or decoder is a small part of the work.
const MAX_LENGTH = 4096;

/** Encodes a short input of an ASCII scheme, with no encoder to set up. */
export function directEncoding(scheme: Scheme): Shortcut {
  const { alphabet: { lenient: { table } }, groupBytes, kernel: load } = scheme;
  const encodeInput = (end: number, padding: boolean): string => {
    const encodeGroups = load?.()?.encode;
    if (!encodeGroups) return readText(OUTPUT, scheme.write(INPUT, end, OUTPUT, padding), true);
    loadTable(table);
    const groupsEnd = end - (end - INPUT) % groupBytes;
    const written = encodeGroups(INPUT, groupsEnd, OUTPUT, 0);
    return readText(OUTPUT, scheme.write(groupsEnd, end, written, padding), true);
  };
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

/** Also hands a short text straight to the scheme's kernel. */
export function kernelShortcut(scheme: Scheme): Shortcut {
  const { alphabet: { lenient: { table } }, groupSymbols, kernel: load } = scheme;
  return {
    ...directEncoding(scheme),
    decode(text) {
      // Only a text of whole groups can be the kernel's alone.
      const fits = text.length <= MAX_LENGTH && text.length % groupSymbols! === 0 &&
        text.charCodeAt(text.length - 1) !== scheme.alphabet.padding;
      const kernel = fits && load?.();
      if (!kernel) return undefined;
      loadTable(table);
      const end = loadText(text);
      memory[end] = SENTINEL;
      const result = kernel.decode(INPUT, OUTPUT, 0);
      const readAll = INPUT + (result & 0xffff) === end;
      return readAll ? memory.slice(OUTPUT, OUTPUT + (result >>> 16)) : undefined;
    },
  };
}
