import { SENTINEL } from "../../engine/workspace/kernel.ts";
import { INPUT, OUTPUT } from "../../engine/workspace/layout.ts";
import { loadTable, loadText, memory } from "../../engine/workspace/memory.ts";
import type { Scheme, Shortcut } from "../../engine/workspace/scheme.ts";
import { directEncoding, MAX_LENGTH } from "./direct_encoding.ts";

/** Hands a short input straight to an ASCII scheme's kernel. */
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
