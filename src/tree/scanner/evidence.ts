// Whether a run of symbols is an encoded value, and which part of it is.
import { base32 } from "../../codecs/base32/presets.ts";
import { base64, base64url } from "../../codecs/base64/presets.ts";
import { hex } from "../../codecs/hex/presets.ts";
import { traitsOf } from "../../engine/known_codecs.ts";
import { lazily } from "../../engine/lazily.ts";
import type { Codec } from "../../engine/types.ts";
import { isWordLike } from "../../formats/names.ts";
import { signatureLabel, sniffMediaType } from "../../formats/sniff.ts";
import { textBits, textOf, utf16TextOf } from "../content.ts";
import { endingOf } from "../body/shape.ts";
import { hasRandomStretch, mixesCases, randomBits } from "./randomness.ts";

/**
 * Why a run counts as a value: the text around it says so (`declared`), it decodes to text or a
 * known file type (`content`), or it looks like a random key (`form`).
 */
export type Evidence = "declared" | "content" | "form";

export interface Judged {
  /** The part of the run that is the value. */
  from: number;
  to: number;
  codec: Codec;
  bytes: Uint8Array;
  evidence: Evidence;
}

export interface Judging {
  /** Whether bytes are compressed data. Unset where nothing can unpack them. */
  unpacks?(bytes: Uint8Array): boolean;
  /**
   * Set if the run is a whole payload or was asked for. Shorter runs are then accepted, as one run
   * has less chance of a false match than all the runs of a text.
   */
  alone?: boolean;
}

// Of all runs this long, one in 100,000 is text by chance.
const SURE_TEXT_BYTES = 12;
const MIN_KEY_SYMBOLS = 32;
// The lowest `randomBits` score of a key.
const KEY_BITS = 8;
const SAMPLE_BYTES = 256;
// Natural text costs fewer `textBits` a byte than this.
const NATURAL_BITS_PER_BYTE = 7.6;
// A bit for each control that text may have: NUL, tab, LF, FF, CR and ESC.
const TEXT_CONTROLS = 0x8003601;
// Each try decodes the run once more.
const MAX_TRIES = 4;
// The base64 symbols that also separate the parts of a path or a name.
const SEPARATORS = /[-_+/]/g;

/** Each symbol's value in base64 of either alphabet; -1 for other characters. */
export const symbolValues: () => Int16Array = /* @__PURE__ */ lazily(() => {
  const [standard, url] = [base64, base64url].map((codec) => traitsOf(codec).alphabet.strict.table);
  return standard.slice(0, 128).map((value, code) => Math.max(value, url[code]));
});

/** The bytes of symbols that end as an encoder ends them, with just the padding that it gives. */
function decodeIfCanonical(symbols: string, padding: number, codec: Codec): Uint8Array | undefined {
  const traits = traitsOf(codec);
  const { length } = symbols;
  const last = traits.alphabet.lenient.table[symbols.charCodeAt(length - 1)];
  if (endingOf(traits, length, last) === "cut") return undefined;
  if (padding && (length + padding) % traits.groupSymbols!) return undefined;
  return codec.decode(symbols);
}

function alphabetOf(symbols: string): Codec | undefined {
  if (!symbols.includes("-") && !symbols.includes("_")) return base64;
  return symbols.includes("+") || symbols.includes("/") ? undefined : base64url;
}

export function asBase64(
  symbols: string,
  padding: number,
): Pick<Judged, "codec" | "bytes"> | undefined {
  const codec = alphabetOf(symbols);
  const bytes = codec && decodeIfCanonical(symbols, padding, codec);
  return bytes && { codec, bytes };
}

/** Whether bytes are a DER sequence of just their own length, as keys and certificates are. */
export function isDer(bytes: Uint8Array): boolean {
  const [tag, form, high, low] = bytes;
  // The second byte is the length itself, or 0x81 or 0x82 for a length in the next 1 or 2 bytes.
  const size = form === 0x82
    ? 4 + (high << 8 | low)
    : form === 0x81
    ? 3 + high
    : form < 0x80
    ? 2 + form
    : 0;
  // A SEQUENCE (0x30) whose first element is an INTEGER (2), an OID (6) or another SEQUENCE.
  return tag === 0x30 && size === bytes.length && size >= 24 &&
    [2, 6, 0x30].includes(bytes[form < 0x80 ? 2 : form - 0x7e]);
}

/** The start of bytes that are text. A few controls may stand in it: colours, or NUL between fields. */
function startOfText(bytes: Uint8Array): string | undefined {
  const whole = bytes.length <= SAMPLE_BYTES;
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const mayHaveBom = sample[0] >= 0xfe;
  const isAllowedControl = (byte: number): boolean => byte === 0 || byte === 27 || byte === 12;
  let controls = 0;
  for (const byte of sample) if (isAllowedControl(byte)) controls++;
  if (!controls) {
    return textOf(sample, whole, "utf-8") ??
      (mayHaveBom ? utf16TextOf(sample, whole) : undefined);
  }
  if (controls * 8 > sample.length) {
    // Without a BOM, zeros between bytes show UTF-16 only if those are mostly ASCII.
    let ascii = 0;
    for (const byte of sample) if (byte > 8 && byte < 127) ascii++;
    return mayHaveBom || ascii * 3 > sample.length ? utf16TextOf(sample, whole) : undefined;
  }
  // Test the rest as text, with "~" in place of each allowed control.
  return sample.length < 16
    ? undefined
    : textOf(sample.map((byte) => isAllowedControl(byte) ? 126 : byte), whole, "utf-8");
}

/** Whether bytes are a known kind of file, or text at a length that chance does not explain. */
export function isContent(bytes: Uint8Array, symbols = "", leastBytes = SURE_TEXT_BYTES): boolean {
  if (bytes.length < leastBytes) return false;
  const text = startOfText(bytes);
  if (text === undefined) {
    return bytes.length > 8 && (!!signatureLabel(sniffMediaType(bytes)) || isDer(bytes));
  }
  const start = symbols.slice(0, 64);
  // A repeated letter or digit decodes to the same few bytes however long it goes on.
  if (symbols && new Set(symbols.slice(0, 1024)).size < 3) return false;
  const isNatural = textBits(text) < NATURAL_BITS_PER_BYTE * Math.min(bytes.length, SAMPLE_BYTES);
  if (bytes.length < SURE_TEXT_BYTES) return isNatural && !isWordLike(start);
  // Digits and words hit text far more often than random symbols do.
  const isSuspect = bytes.length < 24 && (/^\d+$/.test(start) || randomBits(start) < -4);
  return !isSuspect || isNatural;
}

/**
 * Whether the first nine bytes could be UTF-8 text. This cheaply rejects nearly all identifiers.
 */
function startsAsText(run: string, from: number): boolean {
  const values = symbolValues();
  let [bits, count, continuations] = [0, 0, 0];
  for (let at = from; at < Math.min(run.length, from + 12); at++) {
    bits = bits << 6 | values[run.charCodeAt(at)];
    if ((count += 6) < 8) continue;
    const byte = bits >> (count -= 8) & 255;
    // A continuation byte (10xxxxxx) must come exactly when one is expected.
    if (byte >> 6 === 2 !== continuations > 0) return false;
    if (continuations) continuations--;
    else if (byte > 127) continuations = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
    else if (byte < 32 && !(TEXT_CONTROLS >> byte & 1)) return false;
  }
  return true;
}

const OTHER_CODECS: [start: RegExp, whole: RegExp, codec: Codec][] = [
  [/(?:0x)?[\da-f]{12}/iy, /^(?:[\da-f]+|[\dA-F]+)$/, hex],
  [/[A-Z2-7]{10}|[a-z2-7]{20}/y, /^(?:[A-Z2-7]+|[a-z2-7]+)$/, base32],
];

/** Whether bytes count up or down, as in a table of character codes. */
function isCounting(bytes: Uint8Array): boolean {
  let [count, steps, previous] = [0, 0, 0];
  for (let at = 0; at < Math.min(64, bytes.length); at++) {
    if (!bytes[at]) continue;
    count++;
    if (Math.abs(bytes[at] - previous) === 1) steps++;
    previous = bytes[at];
  }
  return steps > 0.6 * count;
}

/** Whether what stands beside a value in the same run is a path or a prefix, and no part of it. */
function isAffix(run: string, from: number, to: number): boolean {
  return from === to || to - from <= 400 && randomBits(run, from, to) < 4;
}

class Run {
  private tries = 0;
  private isRandom: boolean;

  constructor(private run: string, private padding: number, private judging: Judging) {
    this.isRandom = hasRandomStretch(run);
  }

  /** Looks for content in the whole run, or between separators, as in `/files/eyJhIjoxfQ/raw`. */
  byContent(): Judged | undefined {
    const { run } = this;
    const shortest = this.padding || this.judging.alone ? 6 : 16;
    for (let from = 0; from <= Math.min(400, run.length - shortest) && this.tries < MAX_TRIES;) {
      const judged = this.startingAt(from);
      if (judged) return judged;
      SEPARATORS.lastIndex = from;
      from = SEPARATORS.test(run) ? SEPARATORS.lastIndex : Infinity;
    }
  }

  private startingAt(from: number): Judged | undefined {
    const { run } = this;
    const other = run.length - from >= 20 || this.judging.alone
      ? this.inOtherCodec(from)
      : undefined;
    if (other) return other;
    const mayBeContent = startsAsText(run, from) ||
      this.isRandom && randomBits(run, from, Math.min(run.length, from + 16)) > 0;
    if (!mayBeContent || !isAffix(run, 0, from)) return undefined;
    this.tries++;
    for (const to of this.endsAfter(from)) {
      const symbols = run.slice(from, to);
      const padding = to === run.length ? this.padding : 0;
      const read = asBase64(symbols, padding);
      if (read && this.proves(read.bytes, symbols, padding)) {
        return { from, to, ...read, evidence: "content" };
      }
    }
  }

  private inOtherCodec(from: number): Judged | undefined {
    const { run } = this;
    for (const [start, whole, codec] of OTHER_CODECS) {
      start.lastIndex = from;
      if (!start.test(run)) continue;
      SEPARATORS.lastIndex = from;
      const to = SEPARATORS.test(run) ? SEPARATORS.lastIndex - 1 : run.length;
      const symbols = run.slice(from, to).replace(/^0x/i, "");
      const padding = to === run.length ? this.padding : 0;
      const hasOnlyAffixes = isAffix(run, 0, from) && isAffix(run, to, run.length);
      const bytes = hasOnlyAffixes && whole.test(symbols) &&
        decodeIfCanonical(symbols, padding, codec);
      if (bytes && isCounting(bytes)) return undefined;
      if (
        bytes && this.proves(bytes, /^\d+$|^(..)\1+$/.test(symbols.slice(0, 200)) ? symbols : "", 0)
      ) {
        return { from, to, codec, bytes, evidence: "content" };
      }
    }
  }

  private proves(bytes: Uint8Array, symbols: string, padding: number): boolean {
    const least = padding ? 4 : this.judging.alone ? 6 : SURE_TEXT_BYTES;
    return isContent(bytes, symbols, least) ||
      bytes.length >= 10 && randomBits(symbols.slice(0, 200)) > 4 &&
        !!this.judging.unpacks?.(bytes);
  }

  /** The ends to try: the run's own, then the last few separators that only a suffix follows. */
  private endsAfter(from: number): number[] {
    const { run } = this;
    // If a path comes before the value, a trailing `/word` is probably path too: try without it
    // first.
    const ends = run[from - 1] === "/" ? [this.endBeforePath(), run.length] : [run.length];
    for (
      let at = run.length - 1;
      at >= Math.max(from + 16, run.length - 100) && ends.length < MAX_TRIES;
      at--
    ) {
      if (symbolValues()[run.charCodeAt(at)] >= 62 && isAffix(run, at, run.length)) ends.push(at);
    }
    return ends;
  }

  private endBeforePath(): number {
    const { run, padding } = this;
    return run.length - (padding ? 0 : /(?:\/[a-z]{3,}|\/)*$/.exec(run.slice(-100))![0].length);
  }

  /** By form: a key, perhaps after a path or a prefix such as `whsec_`. */
  byForm(): Judged | undefined {
    const { run } = this;
    if (
      run.length < MIN_KEY_SYMBOLS || !this.isRandom
    ) return undefined;
    const prefix =
      /^[-+_/]*(?:(?:[a-z]+\d{0,3}|[A-Z][a-z]{3,}|\d+)[-_/]+)*/.exec(run.slice(0, 400))![0];
    const [from, to] = [prefix.length, this.endBeforePath()];
    const bare = [from, run.length];
    // A key may have such a prefix or suffix by chance, but seldom one with four lower-case
    // letters.
    const ranges = /[a-z]{4}/.test(prefix)
      ? [bare, [from, to]]
      : [[0, run.length], bare, [from, to]];
    if (run.length - to > 4 || /[a-z]{3}.*\/$/.test(prefix)) ranges.unshift([from, to]);
    for (const [from, to] of ranges) {
      const symbols = run.slice(from, to);
      const padding = to === run.length ? this.padding : 0;
      const read = hasKeyForm(symbols, padding) && asBase64(symbols, padding);
      if (read) return { from, to, ...read, evidence: "form" };
    }
  }
}

/**
 * Whether symbols are long and random enough for a key. Runs of `A` are zeros, and do not count.
 */
function hasKeyForm(symbols: string, padding: number): boolean {
  const sample = symbols.slice(0, 1024);
  const bits = randomBits(sample) + (padding ? 6 : 0);
  const informativeLength = sample.replace(/A{2,}/g, "A").length;
  return symbols.length >= MIN_KEY_SYMBOLS && bits >= Math.max(KEY_BITS, 0.3 * informativeLength) &&
    mixesCases(sample) &&
    (symbols.length > 100 || !/[-_/][a-z]{4,}[-_/][a-z]{3}|[a-z]{11}/.test(symbols));
}

/** Finds the encoded value in a run of symbols, if any. `padding` counts the `=` after the run. */
export function judge(run: string, padding: number, judging: Judging): Judged | undefined {
  const judged = new Run(run, padding, judging);
  return judged.byContent() ?? judged.byForm();
}
