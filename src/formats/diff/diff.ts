// A unified diff. The `+` and `-` before its lines are symbols of base64 too, and must not be read
// as data.
import { Excerpt } from "../../text/excerpt.ts";

/** What stands for a line's `+` and `-`: characters that are neither symbols nor letters. */
export const ADDED = "\xb1";
export const REMOVED = "\xac";

export const HUNK_HEADER = /^@@ -\d+(?:,\d+)? \+\d+(?:,\d+)? @@/m;

// A hunk starts at its header. Far from that, three lines with one mark show it too, unless
// they are the items of a list.
const HUNK_START = /(?:^|\n)(?:@@ -\d|(?!- \S)([-+])(.*)\r?\n\1.*\r?\n\1)/g;
// Unchanged lines stand no further than this from a changed one, unless they are very long.
const HUNK_REACH = 0x1000;
const HUNK_END = /\n(?![+ \\-])|$/g;

/** The text with `ADDED` and `REMOVED` for the marks. Every character keeps its index. */
export function withInertMarks(source: Excerpt): Excerpt {
  const { text } = source;
  let [marked, copied] = ["", 0];
  HUNK_START.lastIndex = 0;
  for (let start = HUNK_START.exec(text); start; start = HUNK_START.exec(text)) {
    // Lines of base64 may start alike by chance, but are then whole groups with their first symbol.
    if (/^(?:[\w+/-]{4}){0,64}[\w+/-]{3}$/.test(start[2] ?? "")) continue;
    HUNK_END.lastIndex = start.index + 1;
    const end = HUNK_START.lastIndex = HUNK_END.exec(text)!.index;
    // Five dashes start a line of PEM; a marked one has six.
    const hunk = text.slice(start.index, end).replace(/^\+/gm, ADDED).replace(
      /^-(?!----[BE])/gm,
      REMOVED,
    );
    marked += text.slice(copied, start.index) + hunk;
    copied = end;
  }
  return copied ? new Excerpt(marked + text.slice(copied), source.origin) : source;
}

/** Whether a line near an index has one of the marks that `withInertMarks` writes. */
export function isInHunk(text: string, index: number): boolean {
  const near = text.slice(Math.max(0, index - HUNK_REACH), index + HUNK_REACH);
  return near.includes(`\n${ADDED}`) || near.includes(`\n${REMOVED}`);
}
