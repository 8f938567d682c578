// Searches a text that arrives in chunks, by scanning a window that moves along it. A result depends
// only on the text near a value, so it is the same wherever the chunks split.
import { Excerpt } from "../../formats/excerpt.ts";
import type { Place } from "../../formats/problem.ts";
import type { Request } from "../request.ts";
import { MARKER_REACH, WIDE_REACH } from "../scanner/declarations.ts";
import { type SymbolLine, widthOf } from "../scanner/lines.ts";
import type { Scanner } from "../scanner/scanner.ts";
import { Value } from "../value.ts";
import { encodedIn, type Found, foundOf, isInFamily, outermostOf } from "./found.ts";

export interface Placed extends Found {
  /** Where it starts in the text. A nested value has the place and range of the outermost one. */
  place: Place;
  /** Indices into the text. They count only while no lines have been skipped. */
  range: [start: number, end: number];
  /** Unset if it is too long to be read. */
  value?: Value;
}

/** Text that was left out at an index: lines with no value, or the middle of a value too long to hold. */
interface Omission {
  at: number;
  lines: number;
  columns: number;
  symbols: number;
}

/** Whether more of the text will come, and if so, whether it has stopped coming for now. */
export type Flow = "more" | "paused" | "ended";

// A result depends on at most this much text to each side. A bare sum would stay in every bundle.
const CONTEXT = /* @__PURE__ */ (() => WIDE_REACH + 4 * MARKER_REACH)();
// Each search reads the context again, so it waits for this many times as much new text.
const MIN_CONTEXTS = 12;

export class Window {
  private text = "";
  /** How much text has been dropped from its start, and where in it the search goes on. */
  private dropped = 0;
  private next = 0;
  /** How much text must follow `next` before another search is worth its while. */
  private due = MIN_CONTEXTS * CONTEXT;
  private omissions: Omission[] = [];
  /** The latest index whose place was asked for. */
  private cursor = { at: 0, line: 1, column: 1 };

  /** With `isNarrowed`, only the request's codec is listed. A value may have `maxLength` characters. */
  constructor(private request: Request, private isNarrowed: boolean, private maxLength: number) {}

  add(chunk: string): void {
    this.text += chunk;
  }

  /** Counts whole lines that were left out. */
  skip(lines: number): void {
    this.omissions.push({ at: this.text.length, lines, columns: 0, symbols: 0 });
  }

  *search(flow: Flow): Generator<Placed> {
    const held = this.text.length - this.next;
    if (flow === "more" && held < this.due) return;
    const root = Value.of(new Excerpt(this.text), this.request);
    const scanner = root.scanner({
      waitsFor: (lines, isOneValue) => {
        const { after, padding } = lines[lines.length - 1];
        // The lines of a list are told from those of one value by the last, if that can be held.
        if (flow === "more") return after > limit && (isOneValue || held <= this.maxLength);
        const mayGoOn = lines.length > 1 && !padding && !text.slice(after, limit).trim();
        return flow === "paused" && (after > limit || isOneValue && mayGoOn);
      },
    });
    const { text } = scanner.source;
    const limit =
      { more: text.length - CONTEXT, paused: text.lastIndexOf("\n") + 1, ended: text.length }[flow];
    scanner.skipTo(this.next);
    for (const child of scanner.children(limit)) yield* this.placed(root.below(child));
    if (flow !== "ended") this.moveOn(scanner);
  }

  private *placed(top: Value): Generator<Placed> {
    if (this.isNarrowed && !isInFamily(top, this.request.codec)) return;
    const [start, end] = top.range;
    const symbols = this.omissions.reduce(
      (sum, { at, symbols }) => at > start && at < end ? sum + symbols : sum,
      0,
    );
    const { found } = top.child;
    if (found && (symbols || end - start > this.maxLength)) {
      const size = found.bytes.length + found.codec.maxDecodedLength(symbols);
      const head = top.parent!.below({ ...top.child, found: { ...found, evidence: "form" } });
      return yield {
        ...foundOf(head),
        size,
        limit: "size",
        warning: undefined,
        ...this.positionOf(top),
      };
    }
    for (const value of encodedIn(top)) {
      yield { ...foundOf(value), value, ...this.positionOf(outermostOf(value)) };
    }
  }

  private positionOf({ range: [start, end] }: Value): Pick<Placed, "place" | "range"> {
    return { place: this.placeOf(start), range: [this.dropped + start, this.dropped + end] };
  }

  /** Indices must not decrease between calls. */
  private placeOf(index: number): Place {
    const { cursor, omissions } = this;
    const passed = omissions.findIndex(({ at }) => at > index);
    for (
      const { at, lines, columns } of omissions.splice(0, passed < 0 ? omissions.length : passed)
    ) {
      this.pass(at);
      cursor.line += lines;
      cursor.column += columns;
    }
    this.pass(index);
    return { line: cursor.line, column: cursor.column };
  }

  private pass(to: number): void {
    const { cursor } = this;
    const passed = this.text.slice(cursor.at, to);
    let lineStart = 0;
    for (let at = passed.indexOf("\n"); at >= 0; at = passed.indexOf("\n", lineStart)) {
      lineStart = at + 1;
      cursor.line++;
      cursor.column = 1;
    }
    cursor.column += passed.slice(lineStart).replace(/[\udc00-\udfff]/g, "").length;
    cursor.at = Math.max(cursor.at, to);
  }

  /** Drops the text that has been searched, but for the context of what follows. */
  private moveOn({ source, next, waiting }: Scanner): void {
    this.next = Math.max(this.next, source.origin(next));
    if (waiting && this.text.length - this.next > this.maxLength + CONTEXT) {
      this.omitMiddle(source, waiting);
    }
    const read = source.origin(Math.max(0, next - CONTEXT));
    this.placeOf(this.next);
    this.text = this.text.slice(read);
    this.dropped += read;
    this.next -= read;
    for (const moved of [this.cursor, ...this.omissions]) moved.at -= read;
    // Waiting until an unfinished value has doubled keeps the total work linear.
    const held = this.text.length - this.next;
    this.due = Math.max(
      MIN_CONTEXTS * CONTEXT + held,
      Math.min(2 * held, this.maxLength + 2 * CONTEXT),
    );
  }

  /** Keeps the start and the end of a value that is too long, which are enough to know it again. */
  private omitMiddle(source: Excerpt, lines: readonly SymbolLine[]): void {
    const [first, last] = [lines[0], lines[lines.length - 1]];
    const middle = lines.filter(({ start }) =>
      start > first.start + CONTEXT && start < last.start - CONTEXT
    );
    // Whole groups go, in any codec, so that the end still reads as it did.
    const kept = middle.length > 8 ? middle.slice(0, (middle.length - 1 & ~7) + 1) : undefined;
    const longest = lines.reduce((one, other) => widthOf(other) > widthOf(one) ? other : one);
    const [from, to] = kept ? [kept[0].start, kept[kept.length - 1].start] : [
      longest.start + CONTEXT,
      longest.start + Math.max(CONTEXT, widthOf(longest) - CONTEXT & ~7),
    ];
    const symbols = kept
      ? kept.slice(0, -1).reduce((sum, line) => sum + widthOf(line), 0)
      : to - from;
    const [at, end] = [source.origin(from), source.origin(to)];
    const omitted = {
      at,
      symbols,
      lines: this.text.slice(at, end).split("\n").length - 1,
      columns: kept ? 0 : end - at,
    };
    this.text = this.text.slice(0, at) + this.text.slice(end);
    for (const later of this.omissions) {
      if (later.at > at) later.at = Math.max(at, later.at - (end - at));
    }
    this.omissions.push(omitted);
    this.omissions.sort((one, other) => one.at - other.at);
  }
}
