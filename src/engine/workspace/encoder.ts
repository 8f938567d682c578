import type { Layout } from "../options.ts";
import { INPUT, OUTPUT, OUTPUT_FULL, UNWRAPPED, WINDOW } from "./layout.ts";
import { loadBytes, loadTable, memory, openWorkspace, plainBytes } from "./memory.ts";
import type { Output } from "./outputs.ts";
import type { Scheme, Writer } from "./scheme.ts";
import { LineWrapper } from "./wrap.ts";

/** Encodes a range of the workspace, and returns the end of the text. */
export function encodeRange(
  scheme: Scheme,
  from: number,
  to: number,
  output: number,
  padding: boolean,
): number {
  const encodeGroups = scheme.kernel?.()?.encode;
  if (!encodeGroups) return scheme.write(from, to, output, padding);
  loadTable(scheme.alphabet.lenient.table);
  const groupsEnd = to - (to - from) % scheme.groupBytes;
  const written = encodeGroups(from, groupsEnd, output, scheme.variant ?? 0);
  return scheme.write(groupsEnd, to, written, padding);
}

/** Encodes one input, given whole or in chunks. Each call leaves the workspace empty. */
export class Encoder {
  /** The start of a group that the last window did not complete. */
  private carry?: Uint8Array;
  private writer: Writer;

  constructor(private scheme: Scheme, layout: Layout, private output: Output) {
    const lines = layout.wrap && new LineWrapper(layout, scheme.alphabet.width === 1);
    this.writer = scheme.openWriter?.(layout) ?? ((end, output, isLast) => {
      const stop = isLast ? end : end - (end - INPUT) % scheme.groupBytes;
      this.carry = stop < end ? memory.slice(stop, end) : undefined;
      const textEnd = encodeRange(scheme, INPUT, stop, lines ? UNWRAPPED : output, layout.padding);
      return lines ? lines.copy(UNWRAPPED, textEnd, output) : textEnd;
    });
  }

  /** `last` ends the input. */
  write(chunk: Uint8Array, last: boolean): void {
    const { scheme } = this;
    const plain = plainBytes(chunk);
    const bytes = scheme.toDigits?.(plain) ?? plain;
    const window = WINDOW - WINDOW % scheme.groupBytes;
    openWorkspace();
    let written = OUTPUT;
    let from = 0;
    do {
      const carried = this.carry ? loadBytes(this.carry, 0, this.carry.length, INPUT) : INPUT;
      const to = Math.min(bytes.length, from + INPUT + window - carried);
      const end = loadBytes(bytes, from, to, carried);
      written = this.writer(end, written, last && to === bytes.length);
      if (written > OUTPUT_FULL) {
        this.output?.take(written);
        written = OUTPUT;
      }
      from = to;
    } while (from < bytes.length);
    if (written > OUTPUT) this.output?.take(written);
  }
}
