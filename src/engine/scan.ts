import binary from "./workspace/generated/scan.ts";
import { INPUT, WINDOW } from "./workspace/layout.ts";
import { lazyModule, SENTINEL } from "./workspace/kernel.ts";
import { loadBytes, loadTable, memory, openWorkspace } from "./workspace/memory.ts";

const kernel = /* @__PURE__ */ lazyModule<{ scan(from: number): number }>(binary);

// A run shorter than this does not repay copying a window in.
const SCALAR_LEAD = 256;

/** A stretch of nothing but symbols and line ends. */
export interface PlainRun {
  end: number;
  /** How many line ends it holds; CRLF is one. */
  lineEnds: number;
}

/** Finds the plain run that starts at `from`, for the alphabet whose table is given. */
export function scanPlainRun(
  table: Int16Array,
  bytes: Uint8Array,
  from: number,
  to: number,
): PlainRun {
  openWorkspace();
  let end = from;
  let lineEnds = 0;
  while (end < to) {
    const simd = end - from >= SCALAR_LEAD && kernel();
    if (simd) {
      const size = Math.min(WINDOW, to - end);
      loadTable(table);
      // The byte before the window tells whether a first LF completes a CRLF.
      loadBytes(bytes, end - 1, end + size, INPUT);
      memory[INPUT + 1 + size] = SENTINEL;
      const result = simd.scan(INPUT + 1);
      end += result & 0xffff;
      lineEnds += result >>> 16;
      if ((result & 0xffff) < size) break;
    } else {
      const byte = bytes[end];
      if (byte === 13) lineEnds++;
      else if (byte === 10) lineEnds += end > from && bytes[end - 1] === 13 ? 0 : 1;
      else if (byte > 127 || byte < 32 || table[byte] < 0) break;
      end++;
    }
  }
  return { end, lineEnds };
}
