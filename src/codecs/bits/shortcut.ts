import { SENTINEL } from "../../engine/workspace/kernel.ts";
import { INPUT, OUTPUT } from "../../engine/workspace/layout.ts";
import { loadTable, loadText, memory, readText } from "../../engine/workspace/memory.ts";
import type { Scheme, Shortcut } from "../../engine/workspace/scheme.ts";

// Past this length, setting up the encoder or decoder is a small part of the work.
const MAX_LENGTH = 4096;

/** Hands a short input straight to an ASCII scheme's kernel. */
export function kernelShortcut(scheme: Scheme): Shortcut {
  const { alphabet: { lenient: { table } }, groupBytes, groupSymbols, kernel: load } = scheme;
  return {
    encode(bytes, padding) {
      const { length } = bytes;
      const encodeGroups = length <= MAX_LENGTH && load?.()?.encode;
      if (!encodeGroups) return undefined;
      loadTable(table);
      memory.set(bytes, INPUT);
      const end = INPUT + length;
      const groupsEnd = end - length % groupBytes;
      const written = encodeGroups(INPUT, groupsEnd, OUTPUT, 0);
      return readText(OUTPUT, scheme.write(groupsEnd, end, written, padding), true);
    },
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
