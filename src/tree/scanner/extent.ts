// How far a value goes: its run of symbols, and the further lines of a wrapped one.
import { base64 } from "../../codecs/base64/presets.ts";
import { continues } from "../../formats/continuation.ts";
import { symbolValues } from "./evidence.ts";
import { isUsualWidth } from "../body/shape.ts";

export interface Extent {
  /** The start and end of each line's symbols, as a flat list: `[start, end, start, end, …]`. */
  bounds: number[];
  symbolCount: number;
  /** The number of `=` after the last line. */
  padding: number;
  /** How far the text was examined. Nothing after this index affects the result. */
  reach: number;
  /** Set if the lines up to `reach` are separate values. `bounds` then has only the first. */
  isList?: boolean;
}

const MIN_WIDTH = 20;
const MAX_WIDTH = 256;
// The break between two lines of one value. Either a line end, with any indent and comment or mail
// quote marks (`#`, `//`, `*`, `>`); or the gap between two string literals that are concatenated,
// or are array items that end in line ends.
const BREAK =
  /[ \t]*\\?\r?\n[ \t]*(?:(?:[#>*]|\/\/)[ \t>]+)?(?![\s"'])|(?:\r?\n["'],|(?:\r?\n)?["'][ \t]*[+.\\]?)\s{0,200}(?:\+ ?)?b?["']/y;
// A break that could equally separate two values: an array's comma, Visual Basic's `& _`, a further
// `x += "…"` statement, or `<br>`.
const LOOSE_BREAK = /["'](?:,| *& *_|;\s+[\w$]{1,30} *[.+]=)\s{0,200}["']|\s*<br ?\/?>\s*/y;
// What may follow a value's last line.
const CLOSER = /[ \t]*(?:[\r\n"'`<)\]};,&]|-----|$)/y;
const PEM_END = "-----END ";
const HYPHEN = 45;
const EQUALS = 61;

export function endOfRun(text: string, start: number): number {
  const values = symbolValues();
  let end = start;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code > 127 || values[code] < 0 || code === HYPHEN && text.startsWith(PEM_END, end)) break;
  }
  return end;
}

function paddingAt(text: string, at: number): number {
  let count = 0;
  while (count < 6 && text.charCodeAt(at + count) === EQUALS) count++;
  return count;
}

/** The index after a match of the sticky `pattern` at `at`, or -1. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** The length of the line up to `end`, capped at `MAX_WIDTH`. */
function lineLengthAt(text: string, end: number): number {
  const line = text.slice(Math.max(0, end - MAX_WIDTH), end);
  return line.length - line.lastIndexOf("\n") - 1;
}

/**
 * The index after the next line's prefix, if that equals this line's but for its digits; else -1.
 * Such a prefix may be a timestamp, a container's name or a diff's `+`. An escaped line end may
 * come before the real one.
 */
function afterSamePrefix(text: string, start: number, end: number): number {
  const column = lineLengthAt(text, start);
  const shapeAt = (from: number): string => text.slice(from, from + column).replace(/\d/g, "0");
  const rest = text.slice(end, end + MAX_WIDTH);
  const first = rest.indexOf("\n");
  // After a name, each line has a value of its own, unless that ends in an escaped line end.
  if (/[:=]\s*["']?$/.test(shapeAt(start - column)) && !/^\r?\n"/.test(rest)) return -1;
  for (const lineEnd of column && first >= 0 ? [first, rest.indexOf("\n", first + 1)] : []) {
    const next = end + lineEnd + 1;
    if (lineEnd >= 0 && shapeAt(next) === shapeAt(start - column)) return next + column;
    if (first) break;
  }
  return -1;
}

/** Where a run's value starts: after the `+` or `-` that a diff puts before a wrapped line. */
export function afterDiffMark(text: string, start: number, end: number): number {
  const isMarked = isUsualWidth(end - start - 1) &&
    /^\n?[-+]$/.test(text.slice(Math.max(0, start - 1), start + 1));
  return isMarked ? start + 1 : start;
}

export function singleLine(text: string, start: number, end: number): Extent {
  return {
    bounds: [start, end],
    symbolCount: end - start,
    padding: paddingAt(text, end),
    reach: end + 1,
  };
}

/**
 * Extends the run from `start` to `end` over its continuation lines. In a `block`, as in PEM or a
 * mail, every line continues it. Elsewhere all but the last must be equally long, as in wrapped
 * text.
 */
export function extentOf(text: string, start: number, end: number, block: boolean): Extent {
  const extent = singleLine(text, start, end);
  const { bounds } = extent;
  let width = end - start;
  let isLoose = false;
  while (!extent.padding && (block || width <= MAX_WIDTH)) {
    // A space after a full line may be a line end that a shell or an XML parser has replaced.
    const isSpaced = text[end] === " " && (block || width === 56 || width === 64 || width === 76) &&
      text[end + 1] > " ";
    const hasUsualWidth = isUsualWidth(width);
    const prefixed = hasUsualWidth && !block ? afterSamePrefix(text, end - width, end) : -1;
    const isPrefixed = prefixed >= 0 &&
      /\S/.test(text.slice(prefixed - lineLengthAt(text, prefixed), prefixed));
    let next = isSpaced && !isPrefixed ? end + 1 : matchEnd(BREAK, text, end);
    if (isPrefixed && next !== prefixed) [next, isLoose] = [prefixed, true];
    if (next < 0 && hasUsualWidth) {
      isLoose = (next = matchEnd(LOOSE_BREAK, text, end)) >= 0 || isLoose;
    }
    if (next < 0) break;
    const nextEnd = endOfRun(text, next);
    const length = nextEnd - next;
    extent.reach = nextEnd + 1;
    if (!length || block && text.startsWith("--", next)) break;
    const padding = paddingAt(text, nextEnd);
    const isFirst = bounds.length === 2;
    // A folded value starts on the line of its name, and its lines end in one column.
    const column = isFirst && !isSpaced ? lineLengthAt(text, end) : 0;
    const isFull = !padding && length >= MIN_WIDTH &&
      (length === width || column >= 60 && column === lineLengthAt(text, nextEnd));
    if (!block && !isFull) {
      // After one line, a space is more likely a lost "+".
      const mayWrap = !isFirst || isUsualWidth(width) && !isSpaced ||
        isFolded(text, end, next, column);
      if (!mayWrap || !isLastLine(text, extent, next, nextEnd, Math.max(width, column))) break;
    }
    bounds.push(next, nextEnd);
    extent.symbolCount += length;
    [extent.padding, end, width] = [padding, nextEnd, length];
    if (!block && !isFull) break;
  }
  const isWrapped = block || bounds.length === 2 || !isList(bounds, extent.padding, isLoose);
  return isWrapped
    ? extent
    : { ...singleLine(text, bounds[0], bounds[1]), reach: extent.reach, isList: true };
}

/**
 * Whether a break is an LDIF or vCard fold (a line end and one space), or joins string literals.
 */
function isFolded(text: string, end: number, next: number, column: number): boolean {
  const between = text.slice(end, next);
  return column >= 72 && column <= 80 && /^\r?\n $/.test(between) || /["']/.test(between);
}

/** Whether a shorter line is the value's last, and not the next word or name in the text. */
function isLastLine(
  text: string,
  { bounds, symbolCount }: Extent,
  start: number,
  end: number,
  width: number,
): boolean {
  const padding = paddingAt(text, end);
  const total = symbolCount + end - start;
  if (end - start > width || padding && (total + padding) % 4) return false;
  // Padding ends a value as well as a closer does, unless it is an assignment's "=".
  const isClosed = matchEnd(CLOSER, text, end + padding) >= 0 ||
    padding && /[\s.]/.test(text[end + padding]);
  if (!isClosed) return false;
  // The line above, from the start of a group on.
  const [from, to] = bounds.slice(-2);
  const above = text.slice(from + (4 - (symbolCount - (to - from)) % 4) % 4, to);
  const isHex = /^[\da-f]+$/i.test(text.slice(from, to) + text.slice(start, end));
  // A closing quote or tag proves more than the last line's look does.
  const isEnclosed = /^\s*<\/|^\n?["']/.test(text.slice(end + padding, end + 40));
  return isHex || isEnclosed ||
    continues(above, text.slice(start, end + padding), true, base64) === "yes";
}

/** Whether lines of one length are values of their own, as in a list of keys or a log of them. */
function isList(bounds: number[], padding: number, isLoose: boolean): boolean {
  const widthOf = (line: number): number => bounds[2 * line + 1] - bounds[2 * line];
  const width = widthOf(0);
  return !padding && (isLoose || !isUsualWidth(width)) && widthOf(1) === width &&
    widthOf(bounds.length / 2 - 1) === width;
}

export function symbolsOf(text: string, { bounds }: Extent): string {
  const lines: string[] = [];
  for (let at = 0; at < bounds.length; at += 2) lines.push(text.slice(bounds[at], bounds[at + 1]));
  return lines.length === 1 ? lines[0] : lines.join("");
}
