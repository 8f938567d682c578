import type { Alphabet } from "../../engine/alphabet.ts";
import { lazyModule } from "../../engine/workspace/kernel.ts";
import { INPUT, OUTPUT } from "../../engine/workspace/layout.ts";
import { loadTable, loadText, memory, readText } from "../../engine/workspace/memory.ts";
import type { Shortcut } from "../../engine/workspace/scheme.ts";
import { limbOf } from "../numbers/radix.ts";
import binary from "./generated/radix.ts";

// The kernel takes quadratic time, so longer inputs are left to BigInt.
const MAX_BYTES = 1400;

/** Returns the end of its output, or 0 for a text that is not all symbols. */
type Convert = (
  from: number,
  to: number,
  output: number,
  radix: number,
  limbDigits: number,
  limb: number,
) => number;

const loadKernel = /* @__PURE__ */ lazyModule<{ encode: Convert; decode: Convert }>(binary);

/** For short inputs, such as keys and addresses. */
export function radixShortcut({ symbols, lenient: { table } }: Alphabet): Shortcut {
  const radix = symbols.length;
  const [limbDigits, limb] = limbOf(radix, 30);
  const maxDigits = MAX_BYTES * 8 / Math.log2(radix);
  return {
    encode(bytes) {
      const { length } = bytes;
      const kernel = length <= MAX_BYTES && loadKernel();
      if (!kernel) return undefined;
      loadTable(table);
      memory.set(bytes, INPUT);
      const end = kernel.encode(INPUT, INPUT + length, OUTPUT, radix, limbDigits, limb);
      return readText(OUTPUT, end, true);
    },
    decode(text) {
      const kernel = text.length <= maxDigits && loadKernel();
      if (!kernel) return undefined;
      loadTable(table);
      const end = kernel.decode(INPUT, loadText(text), OUTPUT, radix, limbDigits, limb);
      return end ? memory.slice(OUTPUT, end) : undefined;
    },
  };
}
