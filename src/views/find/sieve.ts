// Nearly all lines of a long text hold no value. The sieve drops those while they are still bytes,
// and gives the scanner only the lines around each spot where one may stand.
import { ByteBuffer } from "../../engine/byte_buffer.ts";
import { countLineEnds, findsSpots, SPOT_MARGIN, spotsIn } from "../../engine/spots.ts";
import { unitsToString } from "../../engine/utf8.ts";
import { wholeLength } from "../../engine/whole_characters.ts";
import { MAX_URL_SPAN } from "../../formats/data_url/percent_url.ts";
import { toRawText } from "../../text/raw_text.ts";
import { LAST_UU_SYMBOL, MAX_UU_HEADER } from "../../formats/uuencode/uuencode.ts";
import { LF } from "../../text/places.ts";
import { MARKER_REACH, WIDE_REACH } from "../../tree/scanner/declarations.ts";
import { kernelRules } from "../../tree/scanner/rules.ts";
import type { Window } from "./window.ts";

// A line this long is passed on as it comes.
const LONG_LINE = 0x40000;
// In UTF-8, a code unit takes at most three bytes.
const URL_REACH = 3 * MAX_URL_SPAN + MARKER_REACH;

function standsAt(bytes: Uint8Array, at: number, word: string): boolean {
  let length = 0;
  while (length < word.length && bytes[at + length] === word.charCodeAt(length)) length++;
  return length === word.length;
}

/** Whether a spot is the marker of a data URL that is not seen to be in base64. */
function mayBePercentUrl(bytes: Uint8Array, at: number): boolean {
  return standsAt(bytes, at, "ta:") &&
    !unitsToString(bytes.subarray(at, at + SPOT_MARGIN)).includes(";base64");
}

export class Sieve {
  /** The text from the offset `base` on. All offsets count from the text's start. */
  private held = new ByteBuffer();
  private base = 0;
  /** How far the text has been passed on or dropped, and how far it has been searched for spots. */
  private passed = 0;
  private searched = 0;
  /** The ranges still to pass to the scanner, sorted and without overlaps. */
  private wanted: [from: number, to: number][] = [];
  /** How far a uuencoded block is known to go, while its end has not come. */
  private blockEnd?: number;

  constructor(private window: Pick<Window<unknown>, "add" | "skip">) {}

  /** Takes UTF-8 in whole characters. */
  write(chunk: Uint8Array): void {
    const { held } = this;
    held.add(chunk);
    this.search(this.base + held.length - SPOT_MARGIN);
    // Hold back the latest lines: a `kind: Secret` further on would make them relevant.
    this.settle(this.searched - WIDE_REACH);
    const read = this.passed - SPOT_MARGIN - this.base;
    if (read <= 0) return;
    held.reserve(0).copyWithin(0, read, held.length);
    held.length -= read;
    this.base += read;
  }

  /** Passes on all that is held, or that more text may make relevant. */
  pause(): void {
    this.end(WIDE_REACH);
  }

  /** Passes on what is wanted of the held text, and its last `kept` bytes. */
  end(kept = 0): void {
    const end = this.base + this.held.length;
    this.search(end);
    this.want(end - kept, end);
    this.settle(end);
    this.pass(end, true);
  }

  private range(from: number, to: number): Uint8Array {
    return this.held.reserve(0).subarray(from - this.base, to - this.base);
  }

  private search(to: number): void {
    const { base, searched } = this;
    if (to <= searched) return;
    this.searched = to;
    if (!findsSpots()) return this.want(searched, to);
    const bytes = this.range(base, base + this.held.length);
    this.followBlock(searched, bytes);
    for (const { at, isWide } of spotsIn(bytes, searched - base, to - base, kernelRules())) {
      const margin = isWide ? WIDE_REACH : MARKER_REACH;
      this.want(base + at - margin, base + at + margin);
      if (mayBePercentUrl(bytes, at)) this.want(base + at, base + at + URL_REACH);
      if (!standsAt(bytes, at, "begin")) continue;
      this.blockEnd = base + at + MAX_UU_HEADER;
      this.followBlock(base + at, bytes);
    }
  }

  /** The lines of a uuencoded block have no spots, so all is kept up to the next small letter. */
  private followBlock(from: number, bytes: Uint8Array): void {
    if (this.blockEnd === undefined) return;
    let at = this.blockEnd - this.base;
    while (at < bytes.length && bytes[at] <= LAST_UU_SYMBOL) at++;
    this.want(from, this.base + at + MARKER_REACH);
    this.blockEnd = at < bytes.length ? undefined : this.base + at;
  }

  /** Adds a range to `wanted`, merging it with any that it touches. */
  private want(from: number, to: number): void {
    const { wanted } = this;
    while (wanted.length && wanted[wanted.length - 1][1] >= from) {
      const [lastFrom, lastTo] = wanted.pop()!;
      [from, to] = [Math.min(from, lastFrom), Math.max(to, lastTo)];
    }
    wanted.push([from, to]);
  }

  /** Passes on or drops the text before `limit`. */
  private settle(limit: number): void {
    const { wanted } = this;
    let done = 0;
    for (const [from, to] of wanted) {
      if (from >= limit) break;
      this.dropLinesBefore(from);
      this.pass(Math.min(to, limit));
      if (to > limit) break;
      done++;
    }
    wanted.splice(0, done);
    this.dropLinesBefore(limit);
    if (limit - this.passed > LONG_LINE) this.pass(limit);
  }

  /** Drops whole lines only. The rest of a line that was begun is passed on. */
  private dropLinesBefore(limit: number): void {
    const { passed, base } = this;
    if (limit <= passed || !findsSpots()) return;
    const end = passed + this.range(passed, limit).lastIndexOf(LF) + 1;
    if (end === passed) return;
    if (passed) this.pass(passed + this.range(passed - 1, end).indexOf(LF));
    this.window.skip(
      countLineEnds(this.range(base, end), this.passed - base, end - base),
      this.range(this.passed, end),
    );
    this.passed = end;
  }

  private pass(to: number, all = false): void {
    if (to <= this.passed) return;
    const bytes = this.range(this.passed, to);
    const whole = all ? bytes : bytes.subarray(0, wholeLength(bytes, "utf-8"));
    this.window.add(toRawText(whole));
    this.passed += whole.length;
  }
}
