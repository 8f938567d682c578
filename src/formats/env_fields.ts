// Assignments, one a line: env files, shell scripts, INI and the like.
import { closingIndex, undoBackslashes } from "./escapes.ts";
import type { Excerpt } from "./excerpt.ts";
import type { Field, Path } from "./field.ts";
import { endOf, type Line, lineAt } from "./lines.ts";

const ASSIGNMENT =
  /^[ \t]*(?:(?:export|set|const|let|var|declare -x) )?([A-Za-z_$][\w.$-]{0,99})[ \t]*=(?!=)[ \t]*/;
const IGNORED = /^[ \t]*(?:[#;]|$)/;
const SECTION = /^[ \t]*\[([\w .-]{1,100})\][ \t]*$/;
// The narrowest lines that encoders write by default.
const WRAPPED_WIDTH = 60;

export function withoutComment(value: Excerpt): Excerpt {
  const comment = value.text.search(/[ \t]#/);
  return (comment < 0 ? value : value.slice(0, comment)).trim();
}

/** The value that starts at `start` in `line`, and where the next line starts. */
function readValue(source: Excerpt, line: Line, start: number): [Excerpt, number] | undefined {
  const { text } = source;
  const quote = text[start];
  if (quote === '"' || quote === "'") {
    const end = quote === '"'
      ? closingIndex(text, quote, start + 1)
      : text.indexOf(quote, start + 1);
    const rest = lineAt(text, end + 1);
    if (end < 0 || !IGNORED.test(rest.text)) return undefined;
    const value = source.slice(start + 1, end);
    return [quote === '"' ? undoBackslashes(value, true) : value, rest.next];
  }
  // `KEY=$(base64 FILE)` leaves a value wrapped over lines, of which the last may end in "=".
  let last = line;
  for (let width = endOf(line) - start; width >= WRAPPED_WIDTH; width = last.text.length) {
    const next = lineAt(text, last.next);
    if (text[endOf(last) - 1] === "=" || !/^[\w+/-]+=*$/.test(next.text)) break;
    if (/^[A-Z][A-Z_]+=$/.test(next.text) && next.text.length % 4) break;
    last = next;
  }
  return [withoutComment(source.slice(start, endOf(last))), last.next];
}

/** Undefined unless every line is an assignment, a section, a comment or empty. */
export function envFields(source: Excerpt): Field[] | undefined {
  const fields: Field[] = [];
  let section: Path | undefined;
  for (let at = 0; at < source.text.length;) {
    const line = lineAt(source.text, at);
    const assignment = ASSIGNMENT.exec(line.text);
    if (assignment) {
      const read = readValue(source, line, at + assignment[0].length);
      if (!read) return undefined;
      fields.push({ parent: section, key: assignment[1], text: read[0], encoded: true });
      at = read[1];
      continue;
    }
    const heading = SECTION.exec(line.text);
    if (heading) section = { key: heading[1] };
    else if (!IGNORED.test(line.text)) return undefined;
    at = line.next;
  }
  return fields.length ? fields : undefined;
}
