// Text in the rows and columns of a terminal. Nothing that it gives can act on one.
import { unicodeWidth } from "@std/cli/unicode-width";
import { lineStartAt } from "../text/lines.ts";
import { printable } from "../text/printable.ts";
import { graphemeAt, graphemesOf } from "./graphemes.ts";

export interface Row {
  text: string;
  /** The range of the source that it shows. */
  start: number;
  end: number;
}

/** An emoji of several code points takes two columns, though their widths add up to more. */
function widthOfGrapheme(grapheme: string): number {
  if (grapheme.length === 1 && grapheme < "\x7f") return 1;
  return grapheme.includes("\ufe0f") && grapheme.length > 1
    ? 2
    : Math.min(2, unicodeWidth(grapheme));
}

export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const { segment } of graphemesOf(printable(text))) width += widthOfGrapheme(segment);
  return width;
}

/** The first `most` rows of the text from `from` on. */
export function rowsOf(source: string, columns: number, most: number, from = 0): Row[] {
  const rows: Row[] = [{ text: "", start: from, end: from }];
  let width = 0;
  // Enough for full rows of any but the longest graphemes.
  const part = source.slice(from, from + 4 * (columns + 1) * most);
  for (const { segment, index } of graphemesOf(part)) {
    const isLineEnd = segment.endsWith("\n");
    const added = isLineEnd ? 0 : widthOf(segment);
    if (isLineEnd || width + added > columns && width) {
      if (rows.length === most) break;
      const start = from + index + (isLineEnd ? segment.length : 0);
      rows.push({ text: "", start, end: start });
      width = 0;
    }
    if (isLineEnd) continue;
    const row = rows[rows.length - 1];
    row.text += printable(segment);
    row.end = from + index + segment.length;
    width += added;
  }
  return rows;
}

/** At most `most` rows, among which is the one that holds `index`. */
export function rowsAround(source: string, index: number, columns: number, most: number): Row[] {
  // A long line is cut at multiples of the width, so that its rows stay put as the cursor moves.
  const reach = Math.max(0, index - columns * most);
  const lineStart = lineStartAt(source, reach);
  const from = graphemeAt(source, reach - (reach - lineStart) % columns)[0];
  const before = rowsOf(
    source.slice(0, graphemeAt(source, index)[1]),
    columns,
    index - from + 2,
    from,
  );
  const own = before.findLastIndex(({ start }) => start <= index);
  const atEnd = source.length - index < columns;
  return rowsOf(
    source,
    columns,
    most,
    before[Math.max(0, own + 1 - (atEnd ? most : Math.ceil(most / 2)))].start,
  );
}

/** One row, with an ellipsis where it is cut. */
export function shorten(text: string, columns: number): string {
  const line = printable(text.slice(0, 8 * columns));
  return widthOf(line) <= columns ? line : `${rowsOf(line, columns - 1, 1)[0].text}…`;
}

/** A message, broken between words. */
export function paragraph(text: string, columns: number): string[] {
  const lines = [""];
  for (const word of printable(text).split(" ")) {
    const joined = lines[lines.length - 1] ? `${lines[lines.length - 1]} ${word}` : word;
    if (widthOf(joined) <= columns) lines[lines.length - 1] = joined;
    else lines.push(...rowsOf(word, columns, word.length).map((row) => row.text));
  }
  return lines.filter(Boolean);
}
