import type { Layout } from "../options.ts";
import { isContinuation } from "../utf8.ts";
import binary from "./generated/wrap.ts";
import { lazyModule } from "./kernel.ts";
import { memory } from "./memory.ts";

interface WrapKernel {
  wrap(
    from: number,
    to: number,
    output: number,
    room: number,
    width: number,
    crlf: boolean,
  ): number;
}

const kernel = /* @__PURE__ */ lazyModule<WrapKernel>(binary);

/** Cuts one text into lines, a window at a time. */
export class LineWrapper {
  /** Columns left in the current line. */
  private room: number;

  constructor(private layout: Layout, private ascii: boolean) {
    this.room = layout.wrap;
  }

  /** Copies text, with a line end before each character that finds its line full. */
  copy(from: number, to: number, output: number): number {
    const { wrap: width, newline } = this.layout;
    const crlf = newline === "\r\n";
    // The kernel counts bytes, so only ASCII text can use it.
    const simd = this.ascii && kernel();
    if (simd) {
      const end = simd.wrap(from, to, output, this.room, width, crlf);
      const linesAdded = (end - output - (to - from)) / newline.length;
      this.room += linesAdded * width - (to - from);
      return end;
    }
    for (; from < to; from++) {
      if (!isContinuation(memory[from]) && this.room-- === 0) {
        if (crlf) memory[output++] = 13;
        memory[output++] = 10;
        this.room = width - 1;
      }
      memory[output++] = memory[from];
    }
    return output;
  }
}
