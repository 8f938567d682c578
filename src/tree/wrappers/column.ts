// A one-column table, as psql, mysql, sqlite and PowerShell print it. The line of dashes under its
// heading is valid base64url, and must not be decoded as data.
import { base45 } from "../../codecs/base45/presets.ts";
import { Excerpt } from "../../text/excerpt.ts";
import type { Field } from "../../text/field.ts";
import { lineAt, linesOf } from "../../text/lines.ts";
import { isWordLike } from "../../text/names.ts";
import type { Wrapper } from "./wrapper.ts";

// An optional top border, the heading (group 1), and the line of dashes under it (group 2).
const HEAD =
  /^(?:\+[-+]+\+\s*)?\|? *([\w?][^\r\n]{0,300}?)[ |]*[\r\n]+[ \t]*([+|]? ?-{2}[-+| ]*)(?=[\r\n])/;
// A blank line, a border, or a footer such as "(2 rows)".
const NOT_A_ROW = /^\s*(?:\+-+\+|\(\d+ rows?(?: affected)?\)|\d+ rows? in set.*)?\s*$/;
// PostgreSQL wraps base64 at this width, and psql puts a "+" after each line of a cell but the last.
const PSQL_WIDTH = 76;

export const column: Wrapper = {
  name: "table",
  // A cell is padded with spaces, and base45 may start with one.
  holds: (codec) => codec !== base45,
  kind: "document",
  open(source) {
    const [head, heading, rule] = HEAD.exec(source.text) ?? [];
    const isName = (word: string): boolean =>
      isWordLike(word) || word.length < 3 || word === "?column?";
    if (!head || !heading.split(/[ |]+/).every(isName)) return undefined;
    if (/-[ +|]+-/.test(rule)) {
      source.fail(
        "ambiguous",
        0,
        "the table has several columns; give the one that is meant alone",
      );
    }
    const children: Field[] = [];
    let lines: Excerpt[] = [];
    for (const { text, start } of linesOf(source.text, lineAt(source.text, head.length).next)) {
      if (NOT_A_ROW.test(text)) continue;
      const [from, to] = /^\|.*\|$/.test(text) ? [1, text.length - 1] : [0, text.length];
      const cell = source.slice(start + from, start + to).trim();
      const isContinued = cell.text.length === PSQL_WIDTH + 1 && cell.text.endsWith("+");
      lines.push(isContinued ? cell.slice(0, PSQL_WIDTH) : cell);
      if (isContinued) continue;
      children.push({ key: children.length + 1, text: Excerpt.join(lines), encoded: true });
      lines = [];
    }
    if (lines.length) source.fail("length", source.text.length, "the table is cut short");
    return { children };
  },
};
