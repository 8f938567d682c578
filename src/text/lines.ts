/** The widths at which common encoders wrap by default: xxd, PEM, OpenSSH, Apache and MIME. */
export const USUAL_WIDTHS: readonly number[] = [60, 64, 70, 72, 76];

export interface Line {
  /** Without its line end. */
  text: string;
  start: number;
  /** Where the next line starts. */
  next: number;
}

/** The line that starts at `start`, ended by LF, CRLF or CR. */
export function lineAt(text: string, start: number): Line {
  const pattern = /([^\r\n]*)(?:\r\n?|\n)?/y;
  pattern.lastIndex = start;
  return { text: pattern.exec(text)![1], start, next: pattern.lastIndex };
}

export function* linesOf(text: string, from = 0): Generator<Line> {
  while (from < text.length) {
    const line = lineAt(text, from);
    yield line;
    from = line.next;
  }
}

/** Where the line that holds `index` starts, in a text whose lines end in LF or CRLF. */
export function lineStartAt(text: string, index: number): number {
  return index && text.lastIndexOf("\n", index - 1) + 1;
}

export function endOf({ start, text }: Line): number {
  return start + text.length;
}

export function indentOf({ text }: Line): number {
  return text.search(/\S|$/);
}
