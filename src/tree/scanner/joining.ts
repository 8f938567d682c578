// Which lines of symbols are one value. They are joined first, and split only on evidence: content
// that ends, lines that each end as a value does, or a last line that is a word.
import { base64 } from "../../codecs/base64/presets.ts";
import { NO_BYTES } from "../../engine/converter.ts";
import { continues } from "../../formats/env/continuation.ts";
import { fileKindOf } from "../../content/file_end.ts";
import { USUAL_WIDTHS } from "../../text/lines.ts";
import { isOtherText } from "../../text/names.ts";
import type { Remark } from "../../text/problem.ts";
import { isComplete, isReadableText } from "../content.ts";
import { countOf, prefixOf, type SymbolLine, symbolsOf, WIDE_LINE, widthOf } from "./lines.ts";
import { asBase64, endsWell } from "./symbols.ts";

/** The lines of one value. */
export interface Extent {
  lines: SymbolLine[];
  warning?: Remark;
  /** Set where the lines beside it are shown to be no part of it. */
  isApart?: boolean;
}

const MAY_BE_SEVERAL: Remark = { reason: "its lines were read as one value, but may be several" };
export const MAY_BE_LINE: Remark = { reason: "it may be only some of the lines of a longer value" };
const MAY_GO_ON: Remark = { reason: "the line below it may be a word, or the end of the value" };

// Narrower lines are a list of words, unless something encloses them.
const NARROWEST_LINE = 16;

function isLoose({ gap }: SymbolLine): boolean {
  return gap === "loose" || gap === "named";
}

export class Joiner {
  constructor(private text: string, private lines: SymbolLine[]) {}

  /** `isEnclosed` says that quotes, tags or a block hold these lines and nothing else. */
  *extents(isEnclosed: boolean): Generator<Extent> {
    const { lines } = this;
    if (lines.length === 1) return yield { lines };
    const isOne = (isEnclosed || this.isFolded()) && !lines.some(isLoose);
    if (isOne && !this.isList(lines)) return yield { lines, warning: this.doubtAboutEnclosed() };
    for (let at = 0; at < lines.length;) {
      for (const extent of this.extentsAt(at)) {
        at += extent.lines.length;
        yield extent;
      }
    }
  }

  /** Whether a long line with a name goes on in indented lines, as in LDIF, a vCard or a header. */
  private isFolded(): boolean {
    const { text, lines: [first, second], lines } = this;
    const [name, indent] = [prefixOf(text, first.start), prefixOf(text, second.start)];
    const isHanging = !indent.trim() && indent.length > name.search(/\S|$/) && /\S/.test(name);
    return isHanging && name.length + widthOf(first) >= WIDE_LINE &&
      (indent.length === 1 || !isOtherText(symbolsOf(text, lines.slice(-1))));
  }

  private doubtAboutEnclosed(): Remark | undefined {
    const { lines } = this;
    if (lines.every(({ gap }) => gap !== "line")) return undefined;
    // The first line may be shorter, as its name takes room, or wider, as it has no indent.
    const widths = lines.map(widthOf);
    const width = lines.length > 2 ? widths[1] : Math.max(...widths);
    const isEven = widths.slice(1, -1).every((other) => other === width) &&
      widths[widths.length - 1] <= width;
    const mayBeList = !isEven || width < WIDE_LINE && widths.every((other) => other === width);
    return mayBeList && !this.isComplete(lines) ? MAY_BE_SEVERAL : undefined;
  }

  /** The next value from the line `at` on, or the items of a list that starts there. */
  private extentsAt(at: number): Extent[] {
    const { lines } = this;
    const [first, width] = [lines[at], widthOf(lines[at])];
    if (width < NARROWEST_LINE) return [{ lines: [first] }];
    if (this.isComplete([first])) return [{ lines: [first], isApart: true }];
    let end = at + 1;
    while (end < lines.length && widthOf(lines[end]) === width && !lines[end].padding) end++;
    const full = lines.slice(at, end);
    const verdict = end < lines.length ? this.verdictOnLast(full, lines[end]) : "no";
    const wrapped = verdict === "yes" ? [...full, lines[end]] : full;
    // Content that ends exactly with a line is the strongest evidence.
    const complete = [full, lines.slice(at, end + 1), ...at ? [] : [lines]].find((some) =>
      some.length > 1 && this.isComplete(some)
    );
    if (complete) return [{ lines: complete, isApart: true }];
    const asList = (more: Partial<Extent>): Extent[] =>
      full.map((line) => ({ lines: [line], ...more }));
    if (wrapped.length > 1 && this.isList(wrapped)) return asList({ isApart: true });
    const warning = verdict === "unsure" ? MAY_GO_ON : undefined;
    if (wrapped.length === 1 || this.isWrapped(full, wrapped)) return [{ lines: wrapped, warning }];
    if (width < WIDE_LINE || isLoose(wrapped[1])) return asList({});
    // Nothing proves either reading. Random lines of one width are more often keys than one value.
    const areKeys = wrapped === full && !isReadableText(this.startOf(first));
    return areKeys
      ? asList({ warning: MAY_BE_LINE })
      : [{ lines: wrapped, warning: MAY_BE_SEVERAL }];
  }

  /** Whether more than equal widths shows that lines are one value. `full` are the widest. */
  private isWrapped(full: SymbolLine[], all: SymbolLine[]): boolean {
    const [first, second] = all;
    const hasLastLine = all.length > full.length;
    const isUsual = USUAL_WIDTHS.includes(widthOf(first));
    const [start, next] = [first, second].map((line) => this.startsFile(line));
    if (next && (start || all.length === 2)) return false;
    // What could part the items of a list needs more: a last line, and under a name, two full ones.
    if (isLoose(second)) {
      return hasLastLine && (full.length > 1 || start || isUsual && second.gap === "loose");
    }
    return isUsual || start || hasLastLine && full.length > 1 ||
      widthOf(first) >= WIDE_LINE && !all.every((line) => this.endsWell([line])) &&
        this.endsWell(all);
  }

  /** Whether the line after the full ones is the value's last, or the next word or value. */
  private verdictOnLast(full: SymbolLine[], last: SymbolLine): "yes" | "no" | "unsure" {
    const { text } = this;
    if (widthOf(last) > widthOf(full[0])) return "no";
    // Two full lines, from the start of a group on.
    const skipped = widthOf(full[0]) * Math.max(0, full.length - 2);
    const above = symbolsOf(text, full.slice(-2)).slice(-skipped & 3);
    const line = symbolsOf(text, [last]);
    if (/^[\da-f]+$/i.test(above + line)) return "yes";
    const count = widthOf(full[0]) * full.length + line.length;
    const fits = endsWell(count, line.slice(-1), last.padding);
    // The lines above end as a value does, which chance seldom causes, and these are only a few letters.
    const isAfterEnd = (count - line.length) % 4 && this.endsWell(full) && !last.padding &&
      line.length < 4;
    if (fits && isAfterEnd && !this.isComplete([...full, last])) return "unsure";
    if (!isOtherText(line)) {
      // If it does not fit, the value is cut short, unless the line is a value itself, or a stray.
      const isOwn = line.length < 4 && !last.padding ||
        line.length >= NARROWEST_LINE && this.endsWell([last]);
      return fits || !isOwn ? "yes" : "no";
    }
    // Only base64url goes without its padding.
    if (!fits || count % 4 && !last.padding && /[+/]/.test(above)) return "no";
    // Below `NAME=value`, a word and "=" may be a variable that is empty.
    const mayBeName = last.padding === 1 && /=["']?$/.test(prefixOf(text, full[0].start));
    if (last.padding && !mayBeName || !this.endsWell(full)) return "yes";
    return continues(above, line + "=".repeat(last.padding), true, base64);
  }

  private endsWell(lines: readonly SymbolLine[]): boolean {
    const { end, padding } = lines[lines.length - 1];
    return endsWell(countOf(lines), this.text[end - 1], padding);
  }

  /** Whether each line ends as a value does, at widths where wrapped lines seldom would. */
  private isList(lines: SymbolLine[]): boolean {
    const [first, last] = [lines[0], lines[lines.length - 1]];
    if (lines.some(({ gap }) => gap === "joined")) return false;
    if (this.isComplete([first])) return true;
    const hasShortLast = widthOf(last) < widthOf(first) &&
      lines.every((line) => line === last || widthOf(line) === widthOf(first));
    return lines.some((line) => line !== last && widthOf(line) % 4) &&
      lines.every((line) => this.endsWell([line])) &&
      (!hasShortLast || !this.endsWell(lines) ||
        lines.every((line) => isReadableText(this.startOf(line))));
  }

  /** The first bytes of a line that is read by itself. */
  private startOf(line: SymbolLine): Uint8Array {
    return asBase64(symbolsOf(this.text, [line]).slice(0, WIDE_LINE), 0)?.bytes ?? NO_BYTES;
  }

  private startsFile(line: SymbolLine): boolean {
    return !!fileKindOf(this.startOf(line));
  }

  /** Whether the lines hold a file or JSON that ends where they do. */
  private isComplete(lines: readonly SymbolLine[]): boolean {
    // In base64, "{" starts with "e".
    const mayBeComplete = this.text[lines[0].start] === "e" || this.startsFile(lines[0]);
    const bytes = mayBeComplete && this.endsWell(lines) &&
      asBase64(symbolsOf(this.text, lines), 0)?.bytes;
    return !!bytes && isComplete(bytes);
  }
}
