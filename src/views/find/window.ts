// Searches a text that arrives in chunks, by scanning a window that moves along it. A result depends
// only on the text near a value, so it is the same wherever the chunks split.
import { Excerpt } from "../../text/excerpt.ts";
import { lineStartAt } from "../../text/lines.ts";
import type { Request } from "../../tree/request.ts";
import { MARKER_REACH, WIDE_REACH } from "../../tree/scanner/declarations.ts";
import { MAX_PREFIX, type SymbolLine, widthOf } from "../../tree/scanner/lines.ts";
import type { Scanner } from "../../tree/scanner/scanner.ts";
import { Value } from "../../tree/value.ts";

/** What a command makes of a text. Each part of the text is given to it once, and in order. */
export interface View<Item> {
  /** Text with no value in it. */
  text(text: string): Item | void;
  /** Whole lines that the sieve has dropped. Their bytes are kept only if `wantsSkipped`. */
  skipped(lines: number, bytes?: Uint8Array): Item | void;
  wantsSkipped?: boolean;
  /** Set if it takes only the values in one codec. */
  isNarrowed?: boolean;
  /** The window's text from `from` to the end of a value. */
  value(value: Value, text: string, from: number): Iterable<Item>;
  /** A value too long to hold starts here; its text follows as any other. */
  startLong?(): void;
  /** Its end has come. `value` is its start and its end, without `omitted` symbols between them. */
  endLong?(value: Value, omitted: number): Item | void;
}

/** Whether more of the text will come, and if so, whether it has stopped coming for now. */
export type Flow = "more" | "paused" | "ended";

// A result depends on at most this much text to each side.
const CONTEXT = WIDE_REACH + 4 * MARKER_REACH;
// Each search reads the context again, so it waits for this many times as much new text.
const MIN_CONTEXTS = 12;
// Or until this many skipped bytes are being kept.
const MAX_SKIPPED_BYTES = 0x400000;
// In every codec, this many symbols are whole groups, and so are this many lines.
const WHOLE_GROUPS = 8;
const ENDS_SYMBOLS = /[^\w+/\s-]/;

export class Window<Item> {
  private text = "";
  /** How far the view has been given the text, and where the search goes on. */
  private given = 0;
  private next = 0;
  /** How much text must follow `next` before another search is worth its while. */
  private due = MIN_CONTEXTS * CONTEXT;
  /** How much of the latest text is only symbols and white space, as in the middle of a value. */
  private bareLength = 0;
  private skips: { at: number; lines: number; bytes?: Uint8Array }[] = [];
  private skippedBytes = 0;
  /** How many symbols have been left out of the value at `next`, if it is too long to hold. */
  private omitted?: number;

  /** A value may have `maxLength` characters. */
  constructor(private request: Request, private view: View<Item>, private maxLength: number) {}

  add(chunk: string): void {
    this.text += chunk;
    if (!ENDS_SYMBOLS.test(chunk)) return void (this.bareLength += chunk.length);
    // If most of what is held was one value, that has probably ended. It need not wait to double.
    const held = this.text.length - this.next;
    if (this.bareLength > Math.max(held / 2, CONTEXT)) this.due = held + CONTEXT;
    this.bareLength = 0;
  }

  skip(lines: number, dropped: Uint8Array): void {
    const bytes = this.view.wantsSkipped ? dropped.slice() : undefined;
    this.skips.push({ at: this.text.length, lines, bytes });
    this.skippedBytes += bytes?.length ?? 0;
  }

  *search(flow: Flow): Generator<Item> {
    const held = this.text.length - this.next;
    const isInValue = this.bareLength > CONTEXT && held < this.maxLength + 2 * CONTEXT;
    const mayWait = (isInValue || held < this.due) && this.skippedBytes < MAX_SKIPPED_BYTES;
    if (flow === "more" && mayWait) return;
    const root = Value.of(new Excerpt(this.text), this.request);
    const scanner = root.scanner({
      isNarrowed: this.view.isNarrowed,
      waitsFor: (lines, isOneValue) => {
        const { after, padding } = lines[lines.length - 1];
        // The lines of a list are told from those of one value by the last, if that can be held.
        if (flow === "more") return after > limit && (isOneValue || held <= this.maxLength);
        const mayGoOn = lines.length > 1 && !padding && !text.slice(after, limit).trim();
        return flow === "paused" && (after > limit || isOneValue && mayGoOn);
      },
    });
    const { text } = scanner.source;
    // The sieve drops nothing that a value needs, so all before the latest dropped line is settled.
    const settled = Math.max(
      text.length - CONTEXT,
      scanner.indexOf(this.skips[this.skips.length - 1]?.at ?? 0),
    );
    const limit = { more: settled, paused: text.lastIndexOf("\n") + 1, ended: text.length }[flow];
    scanner.next = scanner.indexOf(this.next);
    for (const child of scanner.children(limit)) yield* this.give(root.below(child));
    if (flow === "ended") yield* this.giveText(this.text.length);
    else yield* this.moveOn(scanner);
  }

  private *give(value: Value): Generator<Item> {
    const { view, skips } = this;
    const { range: [start, end], child: { found } } = value;
    if (found && start >= this.given) this.omitted = undefined;
    if (found && (this.omitted !== undefined || end - start > this.maxLength)) {
      yield* this.startLong(start);
      yield* present<Item>(view.endLong?.(value, this.omitted!));
      this.omitted = undefined;
      return;
    }
    // A data URL's header is given with its value.
    const skipsBefore = skips.findIndex(({ at }) => at > start);
    const latestSkip = skips[(skipsBefore < 0 ? skips.length : skipsBefore) - 1]?.at ?? 0;
    yield* this.giveText(Math.max(start - MAX_PREFIX, latestSkip));
    // Lines so plain that the sieve dropped them part this value; its pieces are no value.
    if (skips[0]?.at < end) return;
    yield* view.value(value, this.text, this.given);
    this.given = end;
  }

  private *startLong(start: number): Generator<Item> {
    if (this.omitted !== undefined) return;
    yield* this.giveText(start);
    this.view.startLong?.();
    this.omitted = 0;
  }

  private *giveText(to: number): Generator<Item> {
    const { view, skips } = this;
    const count = skips.findIndex(({ at }) => at > to);
    const giveUpTo = (end: number): Item[] =>
      end > this.given ? present(view.text(this.text.slice(this.given, this.given = end))) : [];
    for (const { at, lines, bytes } of skips.splice(0, count < 0 ? skips.length : count)) {
      yield* giveUpTo(at);
      yield* present(view.skipped(lines, bytes));
      this.skippedBytes -= bytes?.length ?? 0;
    }
    yield* giveUpTo(to);
  }

  /** Drops the text that has been searched, but for the context of what follows. */
  private *moveOn({ source, next, waiting }: Scanner): Generator<Item> {
    this.next = Math.max(this.next, source.origin(next));
    yield* this.giveText(Math.max(lineStartAt(this.text, this.next), this.next - MAX_PREFIX));
    if (waiting && this.text.length - this.next > this.maxLength + CONTEXT) {
      yield* this.omitMiddle(source, waiting);
    }
    this.remove(0, Math.min(this.given, source.origin(Math.max(0, next - CONTEXT))));
    // Waiting until an unfinished value has doubled keeps the total work linear.
    const held = this.text.length - this.next;
    this.due = Math.max(
      MIN_CONTEXTS * CONTEXT + held,
      Math.min(2 * held, this.maxLength + 2 * CONTEXT),
    );
  }

  /** Keeps the start and the end of a value that is too long, which are enough to know it again. */
  private *omitMiddle(source: Excerpt, lines: readonly SymbolLine[]): Generator<Item> {
    const [first, last] = [lines[0], lines[lines.length - 1]];
    const middle = lines.filter(({ start }) =>
      start > first.start + CONTEXT && start < last.start - CONTEXT
    );
    const count = middle.length - 1 - (middle.length - 1) % WHOLE_GROUPS;
    const longest = lines.reduce((one, other) => widthOf(other) > widthOf(one) ? other : one);
    const symbols = count > 0
      ? middle.slice(0, count).reduce((sum, line) => sum + widthOf(line), 0)
      : Math.max(0, widthOf(longest) - widthOf(longest) % WHOLE_GROUPS - 2 * CONTEXT);
    const from = count > 0 ? middle[0].start : longest.start + CONTEXT;
    const to = count > 0 ? middle[count].start : from + symbols;
    yield* this.startLong(this.next);
    yield* this.giveText(source.origin(to));
    this.remove(source.origin(from), source.origin(to));
    this.omitted! += symbols;
  }

  /** Takes text that the view has been given out of the window. */
  private remove(from: number, to: number): void {
    const moved = (index: number): number => index >= to ? index - (to - from) : index;
    this.text = this.text.slice(0, from) + this.text.slice(to);
    [this.given, this.next] = [moved(this.given), moved(this.next)];
    for (const skip of this.skips) skip.at = moved(skip.at);
  }
}

function present<Item>(item: Item | void): Item[] {
  return item === undefined ? [] : [item];
}
