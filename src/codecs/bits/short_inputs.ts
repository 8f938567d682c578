import { INPUT, OUTPUT } from "../../engine/workspace/layout.ts";
import type { Shortcut } from "../../engine/shortcut.ts";
import {
  loadTable,
  loadText,
  memory,
  openWorkspace,
  readText,
} from "../../engine/workspace/memory.ts";
import type { Scheme } from "../../engine/scheme.ts";

// Past this length, setting up the driver is a small part of the work.
const MAX_LENGTH = 256;

/** Hands a short input straight to an ASCII scheme's kernel: the driver would add a third. */
export function shortInputs(scheme: Scheme): Shortcut {
  const { alphabet, groupBytes } = scheme;
  const open = (length: number) => {
    if (length > MAX_LENGTH) return;
    openWorkspace();
    loadTable(alphabet.lenient.table);
    return scheme.kernel?.();
  };
  return {
    encode(bytes, padding) {
      const kernel = open(bytes.length);
      if (!kernel?.encode) return;
      memory.set(bytes, INPUT);
      const end = INPUT + bytes.length;
      const groupsEnd = end - bytes.length % groupBytes;
      const written = kernel.encode(INPUT, groupsEnd, OUTPUT, 0);
      return readText(OUTPUT, scheme.write(groupsEnd, end, written, padding), true);
    },
    decode(text) {
      // Only a text of whole groups can be the kernel's alone, as all hex is.
      const kernel = groupBytes === 1 && open(text.length);
      if (!kernel) return;
      const length = loadText(text, INPUT);
      memory[INPUT + length] = 0xff;
      const result = kernel.decode(INPUT, OUTPUT, 0);
      if ((result & 0xffff) === length) return memory.slice(OUTPUT, OUTPUT + (result >>> 16));
    },
  };
}
