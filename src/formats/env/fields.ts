// Assignments, one a line: env files, shell scripts, INI and the like. Their dialects differ, and a
// value that they would read differently is refused.
import type { Codec } from "../../engine/types.ts";
import { continues } from "./continuation.ts";
import { closingIndex, undoBackslashes } from "../../text/escapes.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { type Field, nameOf, type Path } from "../../text/field.ts";
import { endOf, indentOf, type Line, lineAt, USUAL_WIDTHS } from "../../text/lines.ts";
import { isWordLike } from "../../text/names.ts";
import type { Remark } from "../../text/problem.ts";

/** The codec that the values are in. */
export interface Values {
  codec: Codec;
  /** Whether an encoded value can contain this character. */
  mayHold(character: string): boolean;
}

// `NAME=` or `NAME+=`, perhaps after a keyword such as `export`. A name starts with a digit only as
// in `2FA_KEY`.
const ASSIGNMENT =
  /^[ \t]*(?:(?:export|set|const|let|var|declare -x)[ \t]+)?((?:[A-Za-z_$]|\d[A-Z]+_)[\w.$-]{0,99})[ \t]*(\+?)=(?!=)[ \t]*/;
// Any other name, as in `//host/:_auth=…` or `last name = …`. Damaged encoded text has this form
// too, so it is accepted only below an ordinary assignment or a section heading.
const LOOSE_ASSIGNMENT = /^[ \t]*([^\s=;](?:[^=;]{0,198}[^\s=;])?)[ \t]*=(?!=)[ \t]*(?=\S)/;
const EMPTY_ASSIGNMENT = /^[ \t]*([a-z]+(?: [a-z]+)+)[ \t]*=[ \t]*$/;
const BLANK_OR_COMMENT = /^[ \t]*(?:[#;]|$)/;
const SECTION = /^[ \t]*\[([^[\]]{1,100})\][ \t]*(?:[#;].*)?$/;
// An INI option without a value, such as MySQL's `skip-networking`.
const BARE_OPTION = /^[ \t]*[a-z]+(?:[-_][a-z]+)+[ \t]*$/;
const ADDED_TO_UNKNOWN: Remark = { reason: "the value is added to one that is not shown" };
const SYMBOLS = /^[\w+/-]+=*$/;

export function withoutComment(value: Excerpt, start = /[ \t]#/): Excerpt {
  const comment = value.text.search(start);
  return (comment < 0 ? value : value.slice(0, comment)).trim();
}

interface Value {
  text: Excerpt;
  /** Where the next line or statement starts. */
  next: number;
  /** For a quoted value, the index after its closing quote. */
  end?: number;
  doubt?: Remark;
  /** Set if dialects would read the value differently: where, and why. */
  ambiguity?: [index: number, reason: string];
}

/** In INI, a `;` after a value starts a comment. In a script, it starts another statement. */
function statementAfter(rest: Line): Pick<Value, "next" | "doubt"> {
  const [, semicolon, statement] = /^([ \t]*;)[ \t]*((?!#|\/\/)\S.*)/.exec(rest.text) ?? [];
  if (ASSIGNMENT.test(statement ?? "")) return { next: rest.start + semicolon.length };
  const reason = "a statement follows the value, and was left out";
  return { next: rest.next, doubt: semicolon === ";" ? { reason } : undefined };
}

class EnvParser {
  readonly fields: Field[] = [];
  private additions = new Set<Field>();
  private section?: Path;

  constructor(private source: Excerpt, private values: Values) {}

  /** Collects the fields. Returns where the first line that cannot be parsed starts, if any. */
  parse(): number | undefined {
    const { source } = this;
    for (let at = 0; at < source.text.length;) {
      const line = lineAt(source.text, at);
      const heading = SECTION.exec(line.text);
      if (heading) this.section = { key: heading[1].trim() };
      const isIgnored = heading || BLANK_OR_COMMENT.test(line.text) ||
        this.section && BARE_OPTION.test(line.text);
      const next = isIgnored ? line.next : this.readAssignment(line);
      if (next === undefined) return at;
      at = next;
    }
  }

  /** Whether the lines so far show beyond doubt that the text is an env or INI file. */
  get isProven(): boolean {
    const [first] = this.fields;
    return !!first && (!!this.section || isWordLike(`${first.key}`) && !!first.text.text);
  }

  private readAssignment(line: Line): number | undefined {
    const { source } = this;
    const match = ASSIGNMENT.exec(line.text) ??
      (this.isProven || this.section
        ? LOOSE_ASSIGNMENT.exec(line.text) ?? EMPTY_ASSIGNMENT.exec(line.text)
        : undefined);
    if (!match) return undefined;
    const start = line.start + match[0].length;
    const isIni = !!this.section || /[ \t]=/.test(match[0]);
    const value = /["'`]/.test(source.text[start] ?? "")
      ? this.readQuoted(start)
      : this.readBare(line, start, isIni);
    if (!value) return undefined;
    const { text, ambiguity, doubt } = value;
    const fault = ambiguity && (() => source.problem("ambiguous", ...ambiguity));
    const end = value.end === undefined ? text.range[1] : source.origin(value.end, true);
    const keyStart = source.origin(line.start + match[0].lastIndexOf(match[1]));
    const token = { start: source.origin(start), end, keyStart, value: text.text };
    const field = { parent: this.section, key: match[1], text, encoded: true, fault, doubt, token };
    if (match[2]) this.additions.add(field);
    this.fields.push(field);
    return value.next;
  }

  /** The fields, in which each `NAME+=` has been added to the latest value of that name. */
  joined(): Field[] {
    const groups: Field[][] = [];
    const latest = new Map<string, Field[]>();
    const places = new Map(this.fields.map((field, at) => [field, at]));
    for (const field of this.fields) {
      const group = this.additions.has(field) && latest.get(nameOf(field));
      if (group) group.push(field);
      else latest.set(nameOf(field), groups[groups.push([field]) - 1]);
    }
    return groups.map((group) => {
      const [first, last] = [group[0], group[group.length - 1]];
      const doubt = this.additions.has(first)
        ? ADDED_TO_UNKNOWN
        : group.find(({ doubt }) => doubt)?.doubt;
      if (first === last) return { ...first, doubt };
      const text = Excerpt.join(group.map(({ text }) => text));
      const token = { ...first.token!, end: last.token!.end, value: text.text };
      // Only statements in a row can be rewritten as one.
      const isInRow = places.get(last)! - places.get(first)! === group.length - 1;
      return {
        ...first,
        text,
        doubt,
        token: isInRow ? token : undefined,
        fault: group.find(({ fault }) => fault)?.fault,
      };
    });
  }

  private readQuoted(start: number): Value | undefined {
    const { source, source: { text }, values } = this;
    const quote = text[start];
    const end = quote === '"'
      ? closingIndex(text, quote, start + 1)
      : text.indexOf(quote, start + 1);
    const rest = lineAt(text, end + 1);
    if (end < 0 || !BLANK_OR_COMMENT.test(rest.text)) {
      const line = lineAt(text, start);
      return quote === "`" ? this.readBare(line, start, false) : undefined;
    }
    const written = source.slice(start + 1, end);
    const following = { ...statementAfter(rest), end: rest.start };
    if (quote !== '"') return { text: written, ...following };
    // In double quotes, dotenv expands only \n and \r, while a shell keeps those and expands
    // others.
    const escape = written.text.search(values.mayHold("\n") ? /\\(?![nr])/ : /\\/);
    const reason = "this backslash may be an escape or a part of the value; give the value alone";
    return {
      text: undoBackslashes(written, true),
      ...following,
      ambiguity: escape >= 0 && values.mayHold("\\") ? [start + 1 + escape, reason] : undefined,
    };
  }

  private readBare(line: Line, start: number, isIni: boolean): Value {
    const { source, values } = this;
    const [last, unsure] = this.lastLineOf(line, start);
    // In `KEY= # note`, the match of `KEY=` has consumed the space that marks the comment.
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

  /**
   * The last line of the value at `start`. `unsure` is set if that line could be a variable
   * instead.
   */
  private lastLineOf(first: Line, start: number): [last: Line, unsure?: Line] {
    const { text } = this.source;
    let last = first;
    let piece = text.slice(start, endOf(first)).trimEnd();
    let symbols = piece;
    while (!piece.endsWith("=")) {
      const next = lineAt(text, last.next);
      const line = next.text.trim();
      if (!SYMBOLS.test(line) || piece && !SYMBOLS.test(piece.replace(/\\$/, "A"))) break;
      const looksWrapped = piece.length >= USUAL_WIDTHS[0] || indentOf(next) > indentOf(first);
      const verdict = piece.endsWith("\\")
        ? "yes"
        : continues(symbols, line, looksWrapped, this.values.codec);
      if (verdict === "unsure") return [next, next];
      if (verdict === "no") break;
      [last, piece] = [next, line];
      symbols += line;
    }
    return [last];
  }
}

/**
 * The assignments of an env or INI file, or undefined if the text is not one. If the first lines
 * prove the format, a later line that does not parse throws a `Problem`.
 */
export function envFields(source: Excerpt, values: Values): Field[] | undefined {
  const parser = new EnvParser(source, values);
  const stray = parser.parse();
  if (stray === undefined) return parser.fields.length ? parser.joined() : undefined;
  if (!parser.isProven) return undefined;
  return source.fail("character", stray, "this line is not NAME=value, as those above it are");
}
