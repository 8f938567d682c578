// Writes quoted-printable as RFC 2045 §6.7 has it for binary data: CR and LF are escaped like any
// other control, so the text's own line ends are all soft, and mean nothing.
import type { Layout } from "../../engine/options.ts";
import { memory } from "../../engine/workspace/memory.ts";

export const EQUALS = 61;
/** An escape, and the `=` that ends its line. */
export const MIN_WRAP = 4;

const DIGITS = "0123456789ABCDEF";

export function isBlank(byte: number): boolean {
  return byte === 32 || byte === 9;
}

/** Whether a byte may stand for itself. A blank may not as the text's last. */
export function isLiteral(byte: number): boolean {
  return byte > 32 && byte < 127 ? byte !== EQUALS : isBlank(byte);
}

export class QuotedPrintableWriter {
  private column = 0;
  /** A blank that ended the last range, and may yet turn out to end the text. */
  private blank = 0;

  constructor(private layout: Pick<Layout, "wrap" | "newline">) {
    if (layout.wrap && layout.wrap < MIN_WRAP) {
      throw new RangeError(`quoted-printable needs lines of ${MIN_WRAP} columns or more`);
    }
  }

  /** Encodes a range of the workspace, and returns the end of its output. */
  write(from: number, to: number, output: number, isLast: boolean): number {
    const bytes = memory;
    for (; from < to; from++) {
      const byte = bytes[from];
      if (this.blank) output = this.put(this.blank, true, output);
      this.blank = isBlank(byte) ? byte : 0;
      if (!this.blank) output = this.put(byte, isLiteral(byte), output);
    }
    return isLast && this.blank ? this.put(this.blank, false, output) : output;
  }

  private put(byte: number, asItIs: boolean, output: number): number {
    const { wrap, newline } = this.layout;
    const bytes = memory;
    const width = asItIs ? 1 : 3;
    if (wrap && this.column + width >= wrap) {
      bytes[output++] = EQUALS;
      if (newline === "\r\n") bytes[output++] = 13;
      bytes[output++] = 10;
      this.column = 0;
    }
    this.column += width;
    if (asItIs) bytes[output] = byte;
    else {
      bytes[output] = EQUALS;
      bytes[output + 1] = DIGITS.charCodeAt(byte >> 4);
      bytes[output + 2] = DIGITS.charCodeAt(byte & 15);
    }
    return output + width;
  }
}
