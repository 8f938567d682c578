import { lazyModule } from "../../engine/workspace/kernel.ts";
import { INPUT, OUTPUT } from "../../engine/workspace/layout.ts";
import { loadTable, loadText, memory, readText } from "../../engine/workspace/memory.ts";
import type { Shortcut } from "../../engine/workspace/scheme.ts";
import binary from "./generated/base58.ts";

// The kernel takes quadratic time, so longer inputs are left to BigInt.
const MAX_LENGTH = 1400;

/** Returns the end of its output, or 0 for a text that is not all symbols. */
type Convert = (from: number, to: number, output: number) => number;

const loadKernel = /* @__PURE__ */ lazyModule<{ encode: Convert; decode: Convert }>(binary);

/** Short base58, such as keys and addresses, in the alphabet whose table is given. */
export function base58Shortcut(table: Int16Array): Shortcut {
  return {
    encode(bytes) {
      const { length } = bytes;
      const kernel = length <= MAX_LENGTH && loadKernel();
      if (!kernel) return undefined;
      loadTable(table);
      memory.set(bytes, INPUT);
      return readText(OUTPUT, kernel.encode(INPUT, INPUT + length, OUTPUT), true);
    },
    decode(text) {
      const kernel = text.length <= MAX_LENGTH && loadKernel();
      if (!kernel) return undefined;
      loadTable(table);
      const end = kernel.decode(INPUT, loadText(text), OUTPUT);
      return end ? memory.slice(OUTPUT, end) : undefined;
    },
  };
}
