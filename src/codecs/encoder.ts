import { INPUT, OUTPUT, OUTPUT_FULL, SKIP, UNWRAPPED, WINDOW } from "../kernels/layout.ts";
import { loadBytes, loadTable, memory, openWorkspace } from "../kernels/workspace.ts";
import { lineWrapper } from "../kernels/wrap.ts";
import { checkCount, checkFlag, checkOptions, wrongType } from "./arguments.ts";
import type { Scheme } from "./scheme.ts";
import type { EncodeOptions } from "./types.ts";

/** Receives output: the workspace from OUTPUT to `end`, valid until it returns. */
export type Emit = (end: number) => void;

/** Encoding options, checked and with the codec's defaults filled in. */
export interface Layout {
  padding: boolean;
  wrap: number;
  crlf: boolean;
}

export function resolveLayout(scheme: Scheme, options?: EncodeOptions): Layout {
  const { padding, wrap = scheme.wrap ?? 0, newline = scheme.crlf ? "\r\n" : "\n" } = checkOptions(
    options,
  );
  if (newline !== "\n" && newline !== "\r\n") throw wrongType("newline", "LF or CRLF");
  const { table } = scheme.alphabet.lenient;
  if (checkCount(wrap, "wrap") && (scheme.literal || table[10] !== SKIP || table[13] !== SKIP)) {
    throw new RangeError(`${scheme.name} cannot wrap: a line end would be data`);
  }
  return {
    padding: scheme.padded !== undefined && (checkFlag(padding, "padding") ?? scheme.padded),
    wrap: wrap === Infinity ? 0 : wrap,
    crlf: newline !== "\n",
  };
}

/** The characters that line ends add to this many symbols. */
export function lineEndsLength(symbols: number, { wrap, crlf }: Layout): number {
  return wrap && symbols && Math.floor((symbols - 1) / wrap) * (crlf ? 2 : 1);
}

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/** Encodes one input, given whole or in chunks. */
export class Encoder {
  /** The start of a group that the last chunk did not complete. */
  private carry = NOTHING;
  /** Columns left in the current line. */
  private room: number;

  constructor(private scheme: Scheme, private layout: Layout, private emit: Emit) {
    this.room = layout.wrap;
  }

  write(chunk: Uint8Array, last: boolean): void {
    const { scheme, layout } = this;
    const bytes = scheme.whole?.(chunk) ?? chunk;
    openWorkspace();
    const kernel = scheme.kernel?.();
    let output = OUTPUT;
    let at = 0;
    do {
      const carried = this.carry.length;
      const size = Math.min(bytes.length - at, WINDOW - WINDOW % scheme.groupBytes - carried);
      if (carried) memory.set(this.carry, INPUT);
      loadBytes(bytes, at, at += size, INPUT + carried);
      const end = INPUT + carried + size;
      const groupsEnd = end - (carried + size) % scheme.groupBytes;
      const stop = last && at === bytes.length ? end : groupsEnd;
      this.carry = stop < end ? memory.slice(stop, end) : NOTHING;

      let written = layout.wrap ? UNWRAPPED : output;
      if (kernel) {
        loadTable(scheme.alphabet.lenient.table);
        written = kernel.encode(INPUT, groupsEnd, written, scheme.variant!);
      }
      written = scheme.write(kernel ? groupsEnd : INPUT, stop, written, layout.padding);
      output = layout.wrap ? this.wrapLines(written, output) : written;
      if (output > OUTPUT_FULL || at === bytes.length && output > OUTPUT) {
        this.emit(output);
        output = OUTPUT;
      }
    } while (at < bytes.length);
  }

  private wrapLines(end: number, output: number): number {
    const { room, layout: { wrap, crlf } } = this;
    const ascii = this.scheme.alphabet.width === 1;
    let symbols = end - UNWRAPPED;
    if (!ascii) { for (let at = UNWRAPPED; at < end; at++) if (memory[at] >> 6 === 2) symbols--; }
    this.room = symbols > room ? (wrap - (symbols - room) % wrap) % wrap : room - symbols;
    // The kernel takes 32-bit numbers, and no window is anywhere near `OUTPUT` columns long.
    return lineWrapper(ascii)(
      UNWRAPPED,
      end,
      output,
      Math.min(room, OUTPUT),
      Math.min(wrap, OUTPUT),
      crlf,
    );
  }
}
