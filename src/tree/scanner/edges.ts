// Whether symbols that might belong to a value were left out of it.
import { ADDED, HUNK_HEADER, REMOVED } from "../../formats/diff/diff.ts";
import { USUAL_WIDTHS } from "../../text/lines.ts";
import { isOtherText, isWordLike } from "../../text/names.ts";
import { isReadableText } from "../content.ts";
import type { Warning } from "../wrappers/wrapper.ts";
import { judge } from "./evidence.ts";
import { type Extent, MAY_BE_LINE } from "./joining.ts";
import { MAX_PREFIX, prefixOf, WIDE_LINE, widthOf } from "./lines.ts";
import { asBase64, isSymbol, matchEnd } from "./symbols.ts";

const SHORTENED: Warning = { reason: "the text shows that it is shortened", isGrave: true };
const UNCLOSED: Warning = { reason: "nothing closes it, so it may be cut short", isGrave: true };
const BESIDE_SYMBOLS: Warning = { reason: "the symbols beside it may belong to it", isGrave: true };

// `…VALUE`, and `VALUE...` or `VALUE [truncated]`.
const DOTS_BEFORE = /(?:\.\.|…)\]?$/;
const DOTS_AFTER = /^\s*(?:[[(<]?\s*(?:\.\.|…)|[[(<](?:trunc|snip|cut|more))/i;
// `"abc" + "VALUE"`, and `"VALUE" + "abc"`.
const LITERAL_BEFORE = /[\w+/]\s*["']\s*[+.]?\s*["']$/;
const LITERAL_AFTER = /^\s*["']\s*[+.]?\s*["'][\w+/]/;
// `name: "VALUE`, `scheme://VALUE`, or the padding of the value before.
const NAME_BEFORE = /[:=](?:\/\/|["'`\s|>]*)$|=[^\w+/-]*$/;
// YAML's `- VALUE`, `name: &anchor VALUE` and `name: !tag VALUE`.
const ITEM_BEFORE = /(?:(?:^|\n) *(?:-\s+)+|[:-] +(?:[&!]\S+ +)+)$/;
// `VALUE name: 1` or `VALUE&name=1`.
const NAME_AFTER = /^[^\w+/-]+[\w.$-]{1,40}(?:["']?:|=["']?[\w+/-])/;
// Symbols, with any mark of a name or an item before them. The "=" of `name=VALUE` is no padding.
const RUN = /(?:(?:[:=]|- )["' ]*)?[\w+/-]{8,}(?:=+(?!["']?[\w+/-]))?/g;
// Fewer letters look like a word by chance too often to be taken for one without other signs.
const SURE_WORD = 6;

/** The nearest symbols on one side of a value, with what stands on each side of them. */
interface Neighbour {
  gap: string;
  symbols: string;
  beyond: string;
}

/** The neighbour at the start of a text or, if `step` is -1, at its end. */
function neighbourIn(side: string, step: 1 | -1): Neighbour {
  let at = step > 0 ? 0 : side.length;
  const [gap, symbols, beyond] = [false, true, false].map((wanted) => {
    const from = at;
    const next = (): number => step > 0 ? at : at - 1;
    while (side[next()] !== undefined && isSymbol(side, next()) === wanted) at += step;
    return side.substring(from, at);
  });
  return { gap, symbols, beyond };
}

/** A short word counts as one only among others: in a sentence, in a row, or as `.png` and `#top`. */
function isWord({ gap, symbols, beyond }: Neighbour): boolean {
  const isParted = /[\s,;|]/.test(gap);
  if (!isOtherText(symbols) || beyond[0] === "=" && gap[0] !== "=") return false;
  if (symbols.length >= SURE_WORD) return isParted || isWordLike(symbols);
  const isOnOtherLine = /[\r\n]/.test(gap) && !/^["'<]|["'=]$/.test(beyond);
  return isOnOtherLine || isParted && /^$|^[,.:;]?\s+$/.test(beyond) || beyond === gap ||
    /^[.#][a-z]+$/.test(gap + symbols);
}

/** Whether a text has symbols that could be a line of a value: no word, and no name's or list's item. */
function hasLooseLine(text: string, fits: (width: number) => boolean): boolean {
  return (text.match(RUN) ?? []).some((run) =>
    !/^[:=]|^- |^[\da-f-]+$/i.test(run) && fits(run.endsWith("=") ? 0 : run.length) &&
    !isOtherText(run)
  );
}

export class Edges {
  /** `closer` is what should follow the value, if something opened before it. */
  constructor(
    private text: string,
    private extent: Extent,
    private bytes: Uint8Array,
    private closer?: RegExp,
  ) {}

  doubtAboutStart(): Warning | undefined {
    const { text, closer, extent: { lines, lines: [first], isApart } } = this;
    const before = text.slice(Math.max(0, first.start - MAX_PREFIX), first.start);
    if (DOTS_BEFORE.test(before)) return SHORTENED;
    if (closer && LITERAL_BEFORE.test(before)) return BESIDE_SYMBOLS;
    // In a diff, the line that this one replaces may stand between it and the rest.
    const prefix = prefixOf(text, first.start);
    const isChanged = [ADDED, REMOVED].includes(prefix[0]);
    if (NAME_BEFORE.test(isChanged ? prefix : before) || ITEM_BEFORE.test(before)) return undefined;
    if (!closer && this.mayBelong(neighbourIn(before, -1))) return BESIDE_SYMBOLS;
    if (isApart || closer && lines.length > 1) return undefined;
    const above = isChanged
      ? before
      : before.slice(before.lastIndexOf("\n", before.lastIndexOf("\n") - 1) + 1);
    // A hunk of a diff may start in the middle of a value.
    const startsHunk = HUNK_HEADER.test(above) && /\n [^\n]*$/.test(above) &&
      widthOf(first) >= WIDE_LINE;
    return startsHunk || hasLooseLine(above, (width) => this.isFull(width, 0))
      ? MAY_BE_LINE
      : undefined;
  }

  doubtAboutEnd(): Warning | undefined {
    const { text, closer, extent: { lines, isApart } } = this;
    const last = lines[lines.length - 1];
    const after = text.slice(last.after, last.after + MAX_PREFIX);
    const isClosed = !!closer && matchEnd(closer, text, last.after) >= 0;
    if (last.padding) {
      return /^[^\W_]/.test(after) && this.mayBelong(neighbourIn(after, 1))
        ? BESIDE_SYMBOLS
        : undefined;
    }
    if (DOTS_AFTER.test(after)) return SHORTENED;
    if (
      isClosed
        ? LITERAL_AFTER.test(after)
        : !NAME_AFTER.test(after) && this.mayBelong(neighbourIn(after, 1))
    ) {
      return BESIDE_SYMBOLS;
    }
    if (closer && !isClosed && !/\w/.test(after)) return UNCLOSED;
    if (isApart || isClosed && lines.length > 1 || !this.isFull(widthOf(last), lines.length - 2)) {
      return undefined;
    }
    const [below] = /.*\s*.*/.exec(after)!;
    return HUNK_HEADER.test(below) || hasLooseLine(below, () => true) ? MAY_BE_LINE : undefined;
  }

  /** Whether a line of this width is as wide as wrapped lines are, or as the value's line `at` is. */
  private isFull(width: number, at: number): boolean {
    const line = this.extent.lines[at];
    return USUAL_WIDTHS.includes(width) || width >= WIDE_LINE && !!line && width === widthOf(line);
  }

  /** Whether a neighbour may be a part of the value that one stray character has split off. */
  private mayBelong(neighbour: Neighbour): boolean {
    const { gap, symbols, beyond } = neighbour;
    // At a line's edge, the stray character stands beside a line end.
    const isAtEdge = /^\S?\s*[\r\n][ \t]*\S?$/.test(gap) && gap.replace(/\s/g, "").length <= 1;
    const isBesideCode = isAtEdge && /\S/.test(gap) && symbols.length < SURE_WORD &&
      /^[([{]|[([{]$/.test(beyond);
    if (!symbols || gap.length > 1 && !isAtEdge || isBesideCode || isWord(neighbour)) return false;
    if (this.extent.isApart && /[\r\n]/.test(gap)) return false;
    // More of a text would be text too.
    const bytes = isOtherText(symbols) && /\s/.test(gap) && asBase64(symbols, 0)?.bytes;
    if (bytes && isReadableText(this.bytes) && !isReadableText(bytes)) return false;
    // A value of its own is not left out. But a space may be a "+" that was lost.
    const isAllInSight = gap.length + symbols.length < MAX_PREFIX;
    return gap === " " || !isAllInSight || !judge(symbols, /^=*/.exec(beyond)![0].length, {});
  }
}
