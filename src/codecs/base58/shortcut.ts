import binary from "./generated/base58.ts";
import { INPUT, OUTPUT } from "../../engine/workspace/layout.ts";
import type { Shortcut } from "../../engine/shortcut.ts";
import { lazyModule } from "../../engine/workspace/kernel.ts";
import {
  loadTable,
  loadText,
  memory,
  openWorkspace,
  readText,
} from "../../engine/workspace/memory.ts";

// The kernel takes quadratic time, so longer inputs are left to BigInt.
const MAX_LENGTH = 1400;

type Convert = (from: number, to: number, output: number) => number;

const kernel = /* @__PURE__ */ lazyModule<{ encode: Convert; decode: Convert }>(binary);

/** Short base58, such as keys and addresses, in the alphabet whose table is given. */
export function base58Shortcut(table: Int16Array): Shortcut {
  const open = (length: number) => {
    if (length > MAX_LENGTH) return;
    openWorkspace();
    loadTable(table);
    return kernel();
  };
  return {
    encode(bytes) {
      const exports = open(bytes.length);
      if (!exports) return;
      memory.set(bytes, INPUT);
      return readText(OUTPUT, exports.encode(INPUT, INPUT + bytes.length, OUTPUT), true);
    },
    decode(text) {
      const exports = open(text.length);
      const end = exports && exports.decode(INPUT, INPUT + loadText(text, INPUT), OUTPUT);
      return end ? memory.slice(OUTPUT, end) : undefined;
    },
  };
}
