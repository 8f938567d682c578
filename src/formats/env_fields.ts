// Assignments, one a line: env files, shell scripts, INI and the like. Their dialects differ, and a
// value that they would read differently is refused.
import type { Codec } from "../engine/types.ts";
import { continues } from "./continuation.ts";
import { closingIndex, undoBackslashes } from "./escapes.ts";
import type { Excerpt } from "./excerpt.ts";
import type { Field, Path } from "./field.ts";
import { endOf, indentOf, type Line, lineAt } from "./lines.ts";
import { isWordLike } from "./names.ts";

/** The codec that the values are in. */
export interface Values {
  codec: Codec;
  /** Whether a character can be a part of one. */
  mayHold(character: string): boolean;
}

const ASSIGNMENT =
  /^[ \t]*(?:(?:export|set|const|let|var|declare -x)[ \t]+)?((?:[A-Za-z_$]|\d[A-Z]+_)[\w.$-]{0,99})[ \t]*=(?!=)[ \t]*/;
// As in `//host/:_auth=…` or `last name = …`. Damaged encoded text has this form too, so it counts
// only below an ordinary assignment or a section.
const ODD_ASSIGNMENT = /^[ \t]*([^\s=;](?:[^=;]{0,198}[^\s=;])?)[ \t]*=(?!=)[ \t]*(?=\S)/;
const EMPTY_ASSIGNMENT = /^[ \t]*([a-z]+(?: [a-z]+)+)[ \t]*=[ \t]*$/;
const IGNORED = /^[ \t]*(?:[#;]|$)/;
const SECTION = /^[ \t]*\[([^[\]]{1,100})\][ \t]*(?:[#;].*)?$/;
const SWITCH = /^[ \t]*[a-z]+(?:[-_][a-z]+)+[ \t]*$/;
const SYMBOLS = /^[\w+/-]+=*$/;
// The narrowest lines that encoders write by default.
const WRAPPED_WIDTH = 60;

export function withoutComment(value: Excerpt, start = /[ \t]#/): Excerpt {
  const comment = value.text.search(start);
  return (comment < 0 ? value : value.slice(0, comment)).trim();
}

interface Value {
  text: Excerpt;
  /** Where the next line starts. */
  next: number;
  /** Where and why it has two readings. */
  ambiguity?: [index: number, reason: string];
}

class EnvParser {
  readonly fields: Field[] = [];
  private section?: Path;

  constructor(private source: Excerpt, private values: Values) {}

  /** Returns the start of the first line that is no part of such a file, if there is one. */
  parse(): number | undefined {
    const { source } = this;
    for (let at = 0; at < source.text.length;) {
      const line = lineAt(source.text, at);
      const heading = SECTION.exec(line.text);
      if (heading) this.section = { key: heading[1].trim() };
      const isIgnored = heading || IGNORED.test(line.text) ||
        this.section && SWITCH.test(line.text);
      const next = isIgnored ? line.next : this.readAssignment(line);
      if (next === undefined) return at;
      at = next;
    }
  }

  /** Whether what has been read leaves no doubt that this is such a file. */
  get isProven(): boolean {
    const [first] = this.fields;
    return !!first && (!!this.section || isWordLike(`${first.key}`) && !!first.text.text);
  }

  private readAssignment(line: Line): number | undefined {
    const { source } = this;
    const match = ASSIGNMENT.exec(line.text) ??
      (this.isProven || this.section
        ? ODD_ASSIGNMENT.exec(line.text) ?? EMPTY_ASSIGNMENT.exec(line.text)
        : undefined);
    if (!match) return undefined;
    const start = line.start + match[0].length;
    const isIni = !!this.section || /[ \t]=/.test(match[0]);
    const value = /["'`]/.test(source.text[start] ?? "")
      ? this.readQuoted(start)
      : this.readBare(line, start, isIni);
    if (!value) return undefined;
    const { text, ambiguity } = value;
    const fault = ambiguity && (() => source.problem("ambiguous", ...ambiguity));
    this.fields.push({ parent: this.section, key: match[1], text, encoded: true, fault });
    return value.next;
  }

  private readQuoted(start: number): Value | undefined {
    const { source, source: { text }, values } = this;
    const quote = text[start];
    const end = quote === '"'
      ? closingIndex(text, quote, start + 1)
      : text.indexOf(quote, start + 1);
    const rest = lineAt(text, end + 1);
    if (end < 0 || !IGNORED.test(rest.text)) {
      const line = lineAt(text, start);
      return quote === "`" ? this.readBare(line, start, false) : undefined;
    }
    const written = source.slice(start + 1, end);
    if (quote !== '"') return { text: written, next: rest.next };
    // dotenv knows only these two escapes, and a shell all but these two.
    const escape = written.text.search(values.mayHold("\n") ? /\\(?![nr])/ : /\\/);
    const reason = "this backslash may be an escape or a part of the value; give the value alone";
    return {
      text: undoBackslashes(written, true),
      next: rest.next,
      ambiguity: escape >= 0 && values.mayHold("\\") ? [start + 1 + escape, reason] : undefined,
    };
  }

  private readBare(line: Line, start: number, isIni: boolean): Value {
    const { source, values } = this;
    const [last, unsure] = this.lastLineOf(line, start);
    // The space before a comment may have gone with the "=".
    const isComment = /^[ \t][#;]$/.test(source.text.slice(start - 1, start + 1)) &&
      (isIni || source.text[start] === "#");
    const written = source.slice(start, isComment ? start : endOf(last));
    const text = withoutComment(written, isIni ? /[ \t][#;]/ : undefined);
    const value: Value = { text, next: last.next };
    const comment = text.text.search(isIni ? /[#;]/ : /#/);
    if (unsure) {
      const reason = "this line may go on with the value above, or be a variable; quote the value";
      value.ambiguity = [unsure.start, reason];
    } else if (comment >= 0 && values.mayHold(text.text[comment])) {
      const reason = "this may start a comment, or be a part of the value; quote the value";
      value.ambiguity = [start + comment, reason];
    }
    return value;
  }

  /** The last line of the value that starts at `start`, and one that may or may not belong to it. */
  private lastLineOf(first: Line, start: number): [last: Line, unsure?: Line] {
    const { text } = this.source;
    let last = first;
    let piece = text.slice(start, endOf(first)).trimEnd();
    let symbols = piece;
    while (!piece.endsWith("=")) {
      const next = lineAt(text, last.next);
      const line = next.text.trim();
      if (!SYMBOLS.test(line) || piece && !SYMBOLS.test(piece.replace(/\\$/, "A"))) break;
      const laidOutSo = piece.length >= WRAPPED_WIDTH || indentOf(next) > indentOf(first);
      const verdict = piece.endsWith("\\")
        ? "yes"
        : continues(symbols, line, laidOutSo, this.values.codec);
      if (verdict === "unsure") return [next, next];
      if (verdict === "no") break;
      [last, piece] = [next, line];
      symbols += line;
    }
    return [last];
  }
}

/**
 * Undefined unless the text is assignments, sections, comments and empty lines. Where it starts
 * so beyond doubt, another kind of line throws a `Problem`.
 */
export function envFields(source: Excerpt, values: Values): Field[] | undefined {
  const parser = new EnvParser(source, values);
  const stray = parser.parse();
  if (stray === undefined) return parser.fields.length ? parser.fields : undefined;
  if (!parser.isProven) return undefined;
  return source.fail("character", stray, "this line is not NAME=value, as those above it are");
}
