// Whether a run of symbols is an encoded value, and which part of it is.
import { base32 } from "../../codecs/base32/presets.ts";
import { hex } from "../../codecs/hex/presets.ts";
import type { Codec } from "../../engine/types.ts";
import { fileKindOf, START_BYTES } from "../../content/file_end.ts";
import { looksCompressed, otherCompressionOf } from "../../content/compression.ts";
import { isOtherText, isWordLike } from "../../text/names.ts";
import { hasRandomStretch, mixesCases, randomBits } from "../../text/randomness.ts";
import { contentStarts, looseTextOf, readsNaturally, TEXT_CONTROLS } from "../content.ts";
import type { Evidence } from "../wrappers/wrapper.ts";
import { asBase64, type Decoding, endsWell, symbolValues } from "./symbols.ts";

export interface Judged extends Decoding {
  /** The part of the run that is the value. */
  from: number;
  to: number;
  evidence: Evidence;
}

export interface Judging {
  /** Whether bytes are compressed data. Unset where nothing can unpack them. */
  unpacks?(bytes: Uint8Array): boolean;
  /** Set if the run is a whole payload: one run is less often text by chance than a text's many. */
  alone?: boolean;
  /** Set if it was joined from lines, so that it is no path with a value in it. */
  hasLines?: boolean;
  /** Set if those lines are so even that an encoder must have wrapped them. */
  isWrapped?: boolean;
}

// Of all runs of this many bytes, one in 100,000 is text by chance. Padding, or standing alone,
// makes up for a few of them.
const SURE_TEXT_BYTES = 12;
const PADDED_TEXT_BYTES = 4;
const LONE_TEXT_BYTES = 6;
// Words and numbers decode to text far more often than random symbols do, but not at this length.
const LONG_TEXT_BYTES = 24;
// Hex and base32 take this many symbols for about `SURE_TEXT_BYTES`.
const MIN_OTHER_SYMBOLS = 20;
// Ids are often shorter than 24 random bytes, and are not base64. But they have no padding, so with
// that, 16 bytes are a key.
const MIN_KEY_SYMBOLS = 32;
const MIN_PADDED_KEY_SYMBOLS = 22;
// A key's `randomBits`: at least this many, and this many a symbol. Padding adds to them.
const KEY_BITS = 8;
const KEY_BITS_PER_SYMBOL = 0.3;
const PADDING_BITS = 6;
// Symbols that score more are too random for a path or a prefix, and may be compressed data.
const AFFIX_BITS = 4;
// No path before or after a value is longer.
const MAX_AFFIX = 400;
// A longer run is judged by its start.
const SAMPLE_SYMBOLS = 1024;
// Each try decodes the run once more.
const MAX_TRIES = 4;
// The base64 symbols that also separate the parts of a path or a name.
const SEPARATORS = /[-_+/]/g;

const OTHER_CODECS: [start: RegExp, whole: RegExp, codec: Codec][] = [
  [/(?:0x)?[\da-f]{12}/iy, /^(?:[\da-f]+|[\dA-F]+)$/, hex],
  [/[A-Z2-7]{10}|[a-z2-7]{20}/y, /^(?:[A-Z2-7]+|[a-z2-7]+)$/, base32],
];

/** Whether bytes are a known kind of file, or text at a length that chance does not explain. */
export function isContent(bytes: Uint8Array, symbols = "", leastBytes = SURE_TEXT_BYTES): boolean {
  if (bytes.length < leastBytes) return false;
  const text = looseTextOf(bytes);
  if (text === undefined) {
    return bytes.length > START_BYTES / 2 && !!(fileKindOf(bytes) ?? otherCompressionOf(bytes));
  }
  // A repeated letter or digit decodes to the same few bytes however long it goes on.
  if (symbols && new Set(symbols.slice(0, SAMPLE_SYMBOLS)).size < 3) return false;
  if (bytes.length >= LONG_TEXT_BYTES) return true;
  const isShort = bytes.length < SURE_TEXT_BYTES;
  if (isWordLike(symbols) || isShort && /^\d+$/.test(symbols)) return false;
  return !isShort && !(symbols && isOtherText(symbols)) || readsNaturally(text);
}

/** A cheap test of the first bytes, which nearly all identifiers fail. The sieve makes the same. */
function startsAsContent(run: string, from: number): boolean {
  const values = symbolValues();
  let [bits, count, continuations, isText] = [0, 0, 0, true];
  for (let at = 0; at < Math.min(run.length - from, SURE_TEXT_BYTES); at++) {
    bits = bits << 6 | values[run.charCodeAt(from + at)];
    if ((count += 6) < 8) continue;
    const byte = bits >> (count -= 8) & 255;
    // A continuation byte (10xxxxxx) must come exactly when one is expected.
    if (byte >> 6 === 2 !== continuations > 0 || byte < 32 && !(TEXT_CONTROLS >> byte & 1)) {
      isText = false;
    }
    // The third symbol completes the first two bytes.
    if (at === 2 && contentStarts()[bits >> count]) return true;
    if (at >= 2 && !isText) return false;
    if (continuations) continuations--;
    else if (byte > 127) continuations = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
  }
  return isText;
}

/** Whether most bytes count up or down, as in a table of character codes. */
function isCounting(bytes: Uint8Array): boolean {
  let [count, steps, previous] = [0, 0, 0];
  for (let at = 0; at < Math.min(2 * LONG_TEXT_BYTES, bytes.length); at++) {
    if (!bytes[at]) continue;
    count++;
    if (Math.abs(bytes[at] - previous) === 1) steps++;
    previous = bytes[at];
  }
  return steps > count / 2;
}

class Run {
  private tries = 0;
  private isRandom: boolean;
  /** Whether no path or id looks like it, so that all of it is the value, however it ends. */
  private isLong: boolean;

  constructor(private run: string, private padding: number, private judging: Judging) {
    this.isRandom = hasRandomStretch(run.slice(0, SAMPLE_SYMBOLS));
    this.isLong = !!judging.hasLines || run.length > SAMPLE_SYMBOLS;
  }

  /** Looks for content in the whole run, or between separators, as in `/files/eyJhIjoxfQ/raw`. */
  byContent(): Judged | undefined {
    const { run } = this;
    const last = Math.min(MAX_AFFIX, run.length - Math.ceil(this.leastBytes(run.length) * 4 / 3));
    for (
      let from = 0;
      from <= last && this.tries < MAX_TRIES;
      from = this.separatorAfter(from) + 1
    ) {
      const judged = this.inOtherCodec(from) ?? this.inBase64(from);
      if (judged) return judged;
    }
  }

  /** By form: a key, perhaps after a path or a prefix such as `whsec_`. */
  byForm(): Judged | undefined {
    const { run, padding } = this;
    // An icon with flat areas is far from random. Its letters still show that it is not hex.
    const isImage = this.judging.isWrapped && /[g-z]/.test(run) && /[G-Z]/.test(run) &&
      !isOtherText(run);
    const whole = isImage && asBase64(run, padding);
    if (whole) return { from: 0, to: run.length, ...whole, evidence: "form" };
    if (run.length < MIN_PADDED_KEY_SYMBOLS || !this.isRandom && !padding) return undefined;
    const [prefix] = /^[-+_/]*(?:(?:[a-z]+\d{0,3}|[A-Z][a-z]{3,}|\d+)[-_/]+)*/
      .exec(run.slice(0, MAX_AFFIX))!;
    const ranges = [[prefix.length, run.length], [prefix.length, this.endBeforePath()]];
    // A key may have such a prefix or suffix by chance, but seldom one of words.
    const isPath = /\/[a-z]{4,}\/?$/.test(run.slice(-MAX_AFFIX)) || /[a-z]{3}.*\/$/.test(prefix);
    if (isPath) ranges.reverse();
    if (!/[a-z]{4}/.test(prefix)) ranges.splice(isPath ? 1 : 0, 0, [0, run.length]);
    for (const [from, to] of this.isLong ? [[0, run.length], ranges[0]] : ranges) {
      const [symbols, padding] = this.part(from, to);
      const read = hasKeyForm(symbols, padding) && asBase64(symbols, padding);
      if (read && (!read.endsOddly || this.isLong)) {
        return { from, to, ...read, evidence: "form" };
      }
    }
  }

  private part(from: number, to: number): [symbols: string, padding: number] {
    return [this.run.slice(from, to), to === this.run.length ? this.padding : 0];
  }

  private separatorAfter(from: number): number {
    SEPARATORS.lastIndex = from;
    return SEPARATORS.test(this.run) ? SEPARATORS.lastIndex - 1 : this.run.length;
  }

  /** Whether what stands beside a value in the run is a path or a prefix, and no part of it. */
  private isAffix(from: number, to: number): boolean {
    return from === to || to - from <= MAX_AFFIX && randomBits(this.run, from, to) < AFFIX_BITS;
  }

  private leastBytes(to: number): number {
    if (to === this.run.length && this.padding) return PADDED_TEXT_BYTES;
    return this.judging.alone ? LONE_TEXT_BYTES : SURE_TEXT_BYTES;
  }

  private inBase64(from: number): Judged | undefined {
    const mayBePacked = this.isRandom && randomBits(this.run, from, from + START_BYTES) > 0;
    if (!mayBePacked && !startsAsContent(this.run, from) || !this.isAffix(0, from)) {
      return undefined;
    }
    this.tries++;
    let cut: Judged | undefined;
    for (const to of this.endsAfter(from)) {
      const [symbols, padding] = this.part(from, to);
      const read = asBase64(symbols, padding);
      if (
        !read || read.endsOddly && (to < this.run.length || read.bytes.length < LONG_TEXT_BYTES)
      ) {
        continue;
      }
      if (!this.proves(read.bytes, symbols, to, mayBePacked)) continue;
      // An odd end may be a suffix, which a later try leaves out.
      if (!read.endsOddly) return { from, to, ...read, evidence: "content" };
      cut = { from, to, ...read, evidence: "content" };
    }
    return cut;
  }

  private inOtherCodec(from: number): Judged | undefined {
    const { run } = this;
    if (run.length - from < MIN_OTHER_SYMBOLS && !this.judging.alone) return undefined;
    for (const [start, whole, codec] of OTHER_CODECS) {
      start.lastIndex = from;
      if (!start.test(run)) continue;
      const to = this.separatorAfter(from);
      const [written, padding] = this.part(from, to);
      const symbols = written.replace(/^0x/i, "");
      if (!this.isAffix(0, from) || !this.isAffix(to, run.length) || !whole.test(symbols)) continue;
      if (!endsWell(symbols.length, symbols.slice(-1), padding, codec)) continue;
      const bytes = codec.decode(symbols);
      // Hex and base32 never look like words, but may be a number, or one byte repeated.
      const suspect = /^\d+$|^(..)\1+$/.test(symbols.slice(0, MAX_AFFIX)) ? symbols : "";
      if (this.proves(bytes, suspect, to, looksCompressed(bytes)) && !isCounting(bytes)) {
        return { from, to, codec, bytes, endsOddly: false, evidence: "content" };
      }
    }
  }

  private proves(bytes: Uint8Array, symbols: string, to: number, mayBePacked: boolean): boolean {
    return isContent(bytes, symbols, this.leastBytes(to)) ||
      mayBePacked && bytes.length >= LONE_TEXT_BYTES && !!this.judging.unpacks?.(bytes);
  }

  /** The ends to try: the run's own, then the last few separators that only a suffix follows. */
  private endsAfter(from: number): number[] {
    const { run } = this;
    if (this.isLong || this.padding) return [run.length];
    // If a path comes before the value, a last `/word` is probably path too.
    const ends = run[from - 1] === "/" ? [this.endBeforePath(), run.length] : [run.length];
    const first = Math.max(from + START_BYTES, run.length - MAX_AFFIX);
    for (let at = run.length - 1; at >= first && ends.length < MAX_TRIES; at--) {
      if ("-_+/".includes(run[at]) && this.isAffix(at, run.length)) ends.push(at);
    }
    return ends;
  }

  private endBeforePath(): number {
    const { run, padding } = this;
    return run.length -
      (padding ? 0 : /(?:\/[a-z]{3,}|\/)*$/.exec(run.slice(-MAX_AFFIX))![0].length);
  }
}

/** Whether symbols are long and random enough for a key. Runs of `A` are zeros, and do not count. */
function hasKeyForm(symbols: string, padding: number): boolean {
  if (symbols.length < (padding ? MIN_PADDED_KEY_SYMBOLS : MIN_KEY_SYMBOLS)) return false;
  const sample = symbols.slice(0, SAMPLE_SYMBOLS).replace(/A{2,}/g, "A");
  const bits = randomBits(sample) + (padding ? PADDING_BITS : 0);
  // In a short run, two words or a very long one are no accident.
  const hasWords = symbols.length <= 3 * MIN_KEY_SYMBOLS &&
    /[-_/][a-z]{4,}[-_/][a-z]{3}|[a-z]{11}/.test(symbols);
  return bits >= Math.max(KEY_BITS, KEY_BITS_PER_SYMBOL * sample.length) && mixesCases(sample) &&
    !hasWords;
}

/** Finds the encoded value in a run of symbols, if any. `padding` counts the `=` after the run. */
export function judge(run: string, padding: number, judging: Judging): Judged | undefined {
  const judged = new Run(run, padding, judging);
  return judged.byContent() ?? judged.byForm();
}
