// The lines of symbols that follow one another, whatever the text puts between them. Whether they
// are one value is decided later, in `joining.ts`.
import { lazily } from "../../engine/lazily.ts";
import { ADDED, REMOVED } from "../../formats/diff/diff.ts";
import { USUAL_WIDTHS } from "../../text/lines.ts";
import { isOtherText } from "../../text/names.ts";
import { endOfRun, matchEnd, paddingAt } from "./symbols.ts";

/**
 * What stands before a line. `joined`: an operator that makes one string of two. `line`: a line
 * end. `loose`: something that parts the items of a list as well, such as a comma or a timestamp.
 * `named`: the same name again.
 */
export type Gap = "joined" | "line" | "loose" | "named";

export interface SymbolLine {
  start: number;
  end: number;
  /** The number of `=` after it, and the index after those. */
  padding: number;
  after: number;
  gap?: Gap;
}

/** No encoder wraps at fewer columns by default, and few keys or ids have as many symbols. */
export const WIDE_LINE = 48;
/** No prefix of a line is longer: neither an indent, nor the timestamp and names of a log. */
export const MAX_PREFIX = 200;
// Fewer symbols that other text follows on their line are not taken for the end of a value.
const MIN_AMONG_WORDS = 12;

// An indent, with the marks of a diff, a comment or a quoted mail.
const MARGIN = `[ \\t]*(?:(?:[#>*;%${ADDED}${REMOVED}]|//[/!]?(?=[ \\t]))[ \\t]*){0,8}`;
const LINE_END = "[ \\t]*(?:\\r*\\n|\\r)";
const NEW_LINE = `(?:${LINE_END}${MARGIN})`;
// A string literal may end in an escaped line end. An operator may stand before the next.
const CLOSING = `(?:\\r?\\n)?["']`;
const OPENING = `(?:[+.][ \\t]*)?b?["']`;

const gaps = /* @__PURE__ */ lazily(() =>
  ([
    // `"abc" + "def"`; `"abc\n", "def"`; `x = "abc"; x += "def"`; and a literal indented below one.
    ["joined", `(?:${CLOSING} *(?:[+.]|& *_)|\\r?\\n["'],?)[ \\t]*${NEW_LINE}?${OPENING}`],
    ["joined", `(?:${CLOSING})?;?\\s+[\\w$]{1,30} *[.+]= *["']?`],
    ["joined", `${CLOSING}${LINE_END}(?=[ \\t${ADDED}${REMOVED}])${MARGIN}${OPENING}`],
    ["line", `${NEW_LINE}|\\s*<br ?/?>\\s*|["']${NEW_LINE}["']`],
    ["loose", `["'],${NEW_LINE}["']`],
  ] as const).map(([gap, pattern]) =>
    [gap, new RegExp(`(?:${pattern})(?=[\\w+/=-])`, "y")] as const
  )
);
const marginAtStart = /* @__PURE__ */ lazily(() => new RegExp(`^${MARGIN}`));
// Every gap starts so. Most runs are names, and this spares them the search for one.
const MAY_GO_ON = /[ \t]*[\r\n]|["';<,]|\s+(?:>|[\w+/$]{2})/y;
// What follows a line that holds nothing but symbols.
const CLOSER = /[ \t]*(?:[\r\n"'`<)\]};,&]|>>|-----|$)/y;
// What follows a name: a colon, or "=" and a value.
const AFTER_NAME = /["']? ?:|=[\w+/-]/y;

export function widthOf({ start, end }: SymbolLine): number {
  return end - start;
}

export function countOf(lines: readonly SymbolLine[]): number {
  return lines.reduce((sum, line) => sum + widthOf(line), 0);
}

/** What stands before an index on its line, as far as a prefix may go. */
export function prefixOf(text: string, index: number): string {
  const before = text.slice(Math.max(0, index - MAX_PREFIX), index);
  return before.slice(Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1);
}

function lineAt(text: string, start: number, gap?: Gap): SymbolLine {
  const end = endOfRun(text, start);
  const padding = paddingAt(text, end);
  return { start, end, padding, after: end + padding, gap };
}

/** The marks in the margin of the line that holds an index. */
function marksOf(text: string, index: number): string {
  return marginAtStart().exec(prefixOf(text, index))![0].replace(/\s/g, "");
}

/**
 * The next line, if its prefix is this line's but for its numbers, as in a log. Before the line end
 * may come the rest of a log's record, or of `echo … >> file`.
 */
function lineAfterSamePrefix(text: string, { start, end }: SymbolLine): SymbolLine | undefined {
  const rest = /(\r?\n"[^\n]{0,200})?["',;}]*(?: *>>? *\S+)?[ \t]*\r?\n/y;
  rest.lastIndex = end;
  const match = rest.exec(text);
  const prefix = match ? prefixOf(text, start) : "";
  if (!match || !/\w/.test(prefix)) return undefined;
  // The number in a name, as in `KEY1=`, tells one name from another.
  const [name = ""] = /[A-Za-z_]\w*["']?[:=]\s*["']?$/.exec(prefix) ?? [];
  const below = text.slice(rest.lastIndex, rest.lastIndex + prefix.length + 1);
  // A line's number may grow by a digit.
  const length = [prefix.length, prefix.length + 1].find((length) =>
    below.endsWith(name, length) && shapeOf(below.slice(0, length)) === shapeOf(prefix)
  );
  return length === undefined
    ? undefined
    : lineAt(text, rest.lastIndex + length, name && !match[1] ? "named" : "loose");
}

function shapeOf(prefix: string): string {
  return prefix.replace(/ *\d+/g, "0");
}

function lineAfter(text: string, line: SymbolLine, isBlock: boolean): SymbolLine | undefined {
  if (matchEnd(MAY_GO_ON, text, line.after) < 0) return undefined;
  const prefixed = widthOf(line) >= WIDE_LINE && lineAfterSamePrefix(text, line);
  if (prefixed) return prefixed;
  for (const [gap, pattern] of gaps()) {
    const start = matchEnd(pattern, text, line.after);
    if (start < 0) continue;
    // What is added to another variable is another value.
    const variable = /([\w$]+) *[.+]=/.exec(text.slice(line.after, start))?.[1];
    if (variable && !prefixOf(text, line.start).includes(variable)) return undefined;
    // Other marks show another comment, or the other side of a diff.
    const marks = marksOf(text, start);
    return !marks || marks === marksOf(text, line.start) ? lineAt(text, start, gap) : undefined;
  }
  // A shell or an XML parser may have turned the line ends into spaces, or a mail doubled them.
  const isFull = USUAL_WIDTHS.includes(widthOf(line)) ||
    widthOf(line) >= WIDE_LINE && widthOf(line) % 4 === 0;
  const start = isBlock || isFull ? matchEnd(/\s+/y, text, line.after) : -1;
  const next = start < 0 ? undefined : lineAt(text, start, "line");
  return next && !isWords(text, next) ? next : undefined;
}

/** A line that repeats the last one's width and white space. Most do, and this spares them the rules. */
function lineInStep(text: string, above: SymbolLine, line: SymbolLine): SymbolLine | undefined {
  const space = text.slice(above.end, line.start);
  const isInStep = line.gap === "line" && !line.padding && widthOf(line) >= WIDE_LINE &&
    widthOf(above) === widthOf(line) && !space.trim() && text.startsWith(space, line.end);
  const next = isInStep ? lineAt(text, line.end + space.length, "line") : undefined;
  return next && widthOf(next) === widthOf(line) ? next : undefined;
}

/** A wide line is no word, however few different symbols it has. */
function isWords(text: string, line: SymbolLine): boolean {
  return widthOf(line) < WIDE_LINE && isOtherText(text.slice(line.start, line.end));
}

/** Whether a line may go on with the value whose first and latest lines are given. */
function mayFollow(text: string, first: SymbolLine, above: SymbolLine, line: SymbolLine): boolean {
  // Two dashes start a mail's boundary or a rule, unless the alphabet is base64url's.
  const isRule = text.startsWith("--", line.start) &&
    !/[-_]/.test(text.slice(above.start, above.end));
  if (isRule || matchEnd(AFTER_NAME, text, line.end) >= 0) return false;
  // Below `NAME=value`, `other="` is an assignment, and not padding before a closing quote.
  if (line.padding) {
    return !/["']/.test(text[line.after]) || !/[\w$]=$/.test(prefixOf(text, first.start));
  }
  const standsAmongWords = /\s/.test(text[line.end]) && widthOf(line) >= MIN_AMONG_WORDS &&
    !isWords(text, line);
  return standsAmongWords || matchEnd(CLOSER, text, line.end) >= 0;
}

/**
 * The line at `start` and all that follow it, up to padding, other text or the index `limit`. In a
 * block that the text declares, any white space may part them.
 */
export function linesFrom(
  text: string,
  start: number,
  limit: number,
  isBlock: boolean,
): SymbolLine[] {
  const lines = [lineAt(text, start)];
  let [line] = lines;
  let count = widthOf(line);
  while (count && (!line.padding || (count + line.padding) % 4)) {
    const next = lines.length > 1 && lineInStep(text, lines[lines.length - 2], line) ||
      lineAfter(text, line, isBlock);
    if (!next || next.end >= limit) break;
    // A line end may split the padding, or stand just before it.
    const padding = line.padding + next.padding;
    if (!widthOf(next) && count % 4 && (count + padding) % 4 === 0) {
      Object.assign(line, { padding, after: next.after });
    }
    if (
      !widthOf(next) || line.padding || !mayFollow(text, lines[0], line, next)
    ) break;
    lines.push(line = next);
    count += widthOf(next);
  }
  return lines;
}

export function symbolsOf(text: string, lines: readonly SymbolLine[]): string {
  return lines.map(({ start, end }) => text.slice(start, end)).join("");
}
