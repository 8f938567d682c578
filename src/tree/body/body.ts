// Decodes a text that has no wrapper left, in chunks of any size.
import { base64, base64url } from "../../codecs/base64/presets.ts";
import { BASE64_SHARED } from "../../codecs/base64/alphabets.ts";
import { defineAlphabet, type Reading as Values, SKIP, valueIn } from "../../engine/alphabet.ts";
import { type ChunkDecoder, openDecoder } from "../../engine/chunked.ts";
import { concat } from "../../engine/concat.ts";
import { NO_BYTES } from "../../engine/converter.ts";
import { DecodeError, showCharacter } from "../../engine/decode_error.ts";
import { traitsOf } from "../../engine/known_codecs.ts";
import { lazily } from "../../engine/lazily.ts";
import { checkDecodedSize } from "../../engine/limits.ts";
import { canWrap } from "../../engine/options.ts";
import { scanPlainRun } from "../../engine/scan.ts";
import type { Traits } from "../../engine/traits.ts";
import type { Codec } from "../../engine/types.ts";
import { readUtf8, utf8Size } from "../../engine/utf8.ts";
import { movedTo, type Place, Problem } from "../../text/problem.ts";
import { goesStraightToCodec, isBase64 } from "../families.ts";
import type { BodyReader, Proof } from "../wrappers/wrapper.ts";
import { Notes } from "../notes.ts";
import { Pieces } from "./pieces.ts";
import {
  CR,
  isLineEnd,
  LF,
  LineCounter,
  type LineSnapshot,
  placeInChunk,
} from "../../text/places.ts";
import type { ReadOptions } from "../request.ts";

const TAB = 9;
const SPACE = 32;
const PLUS = 43;
const HYPHEN = 45;
const SLASH = 47;
const UNDERSCORE = 95;
const BOM = 0xfeff;

/** The values of the 62 symbols that base64 and base64url have in common. */
const sharedValues = /* @__PURE__ */ lazily(() => defineAlphabet(BASE64_SHARED).lenient);

/** The codec that a character implies: base64 for `+` and `/`, base64url for `-` and `_`. */
function variantOf(code: number): Codec | undefined {
  if (code === PLUS || code === SLASH) return base64;
  return code === HYPHEN || code === UNDERSCORE ? base64url : undefined;
}

/**
 * A decoder that also accepts line ends, spaces that are provably layout, padded values one after
 * another (`YQ==Yg==`), and either base64 alphabet.
 */
export class Body implements BodyReader {
  readonly notes: Notes = new Notes();
  /** How many bytes of text have been consumed. */
  position = 0;
  private traits: Traits;
  private pieces: Pieces;
  private verbatim: boolean;
  private values: Values;
  private lines = new LineCounter();
  /** The state of `lines` at the start of the current chunk. */
  private linesBefore: LineSnapshot = this.lines.snapshot(0);
  /** For base64: the standard or the URL alphabet, once one of `+/-_` has shown which. */
  private variant?: Codec;
  private decoder: ChunkDecoder;
  /** The position in the text at which `decoder` started. Each padded value has a new decoder. */
  private decoderStart = 0;
  private size = 0;

  // The current chunk. It is copied before the first change, as the caller owns the original.
  private chunk: Uint8Array = NO_BYTES;
  private copied = false;
  /** How much of the chunk has been passed to the decoder. */
  private fed = 0;
  private output: Uint8Array[] = [];

  constructor(private reading: ReadOptions, private proof: Proof, private maxBytes?: number) {
    this.traits = traitsOf(reading.codec);
    this.verbatim = goesStraightToCodec(reading);
    this.pieces = new Pieces(this.verbatim ? { ...reading, join: true } : reading, proof);
    const eitherAlphabet = isBase64(reading.codec) && !this.verbatim;
    this.values = eitherAlphabet ? sharedValues() : this.traits.alphabet.lenient;
    this.decoder = this.openDecoder();
  }

  write(chunk: Uint8Array): Uint8Array {
    const { codec, ignoreGarbage } = this.reading;
    const { taken, bytes } = this.take(chunk, !!ignoreGarbage);
    if (taken === chunk.length) return bytes;
    const code = readUtf8(chunk, taken);
    const reason = `Invalid ${codec.name}: unexpected ${
      code === BOM ? "BOM" : showCharacter(code)
    }`;
    throw this.withPlace(new Problem("character", this.position, reason));
  }

  /** Decodes up to the first foreign character. `taken` is the number of input bytes consumed. */
  take(chunk: Uint8Array, skipsForeign = false): { taken: number; bytes: Uint8Array } {
    this.start(chunk);
    let at = 0;
    try {
      while (at < chunk.length) {
        const next = this.takeRun(at) ?? this.takeCharacter(at, skipsForeign);
        if (next === undefined) break;
        at = next;
      }
    } catch (error) {
      // Decode what came before: an error there is earlier in the text, so it is the one to report.
      this.feed(at);
      throw error instanceof Problem ? this.withPlace(error) : error;
    }
    this.feed(at);
    this.position += at;
    return { taken: at, bytes: this.output.length === 1 ? this.output[0] : concat(this.output) };
  }

  end(): Uint8Array {
    this.start(NO_BYTES);
    try {
      if (!this.verbatim) {
        this.pieces.endLine();
        for (const doubt of this.pieces.judge()) this.notes.doubt(doubt);
      }
    } catch (error) {
      throw error instanceof Problem ? this.withPlace(error) : error;
    }
    return this.decode(() => this.decoder.end());
  }

  /** The place of a position in the latest chunk, or on the last line with text before it. */
  placeOf(position: number): Place {
    return placeInChunk(this.linesBefore, this.chunk, position);
  }

  private withPlace(problem: Problem): Problem {
    problem.place = this.placeOf(problem.position);
    return problem;
  }

  private start(chunk: Uint8Array): void {
    [this.chunk, this.copied, this.fed, this.output] = [chunk, false, 0, []];
    this.linesBefore = this.lines.snapshot(this.position);
  }

  /** Consumes a run of symbols and line ends in bulk. Returns its end, or undefined if none. */
  private takeRun(from: number): number | undefined {
    const { chunk, pieces, lines, values: { table } } = this;
    if (!pieces.takesRuns || chunk[from] > 127 || chunk[from] < SPACE || table[chunk[from]] < 0) {
      return undefined;
    }
    const { end, lineEnds } = scanPlainRun(table, chunk, from, chunk.length);
    let at = from;
    let tried = false;
    for (let left = lineEnds; left > 0;) {
      const start = at;
      while (!isLineEnd(chunk[at])) at++;
      const width = at - start;
      if (width) this.addSymbols(width, table[chunk[at - 1]]);
      at += chunk[at] === CR && chunk[at + 1] === LF ? 2 : 1;
      this.endLine(at);
      left--;
      // Fast path, tried once a run: if all remaining lines are as wide as this one, count them in
      // one step.
      if (tried || start === from || !width || !left || !pieces.shape.settled) continue;
      tried = true;
      const stride = at - start;
      if (!this.linesRepeat(at, width, stride, left, end)) continue;
      at += left * stride;
      pieces.repeatLine(width, left, table[chunk[at - stride + width - 1]]);
      lines.skip(left, this.position + at, stride);
      break;
    }
    if (at < end) this.addSymbols(end - at, table[chunk[end - 1]]);
    return end;
  }

  /**
   * Whether the `count` lines from `from` all have `width` symbols. `stride` is the width plus the
   * line end. The run has exactly `count` line ends left, so only their positions need checking.
   */
  private linesRepeat(
    from: number,
    width: number,
    stride: number,
    count: number,
    end: number,
  ): boolean {
    const { chunk } = this;
    const stop = from + count * stride;
    if (stop > end) return false;
    const crlf = stride - width === 2;
    for (let at = from + width; at < stop; at += stride) {
      if (crlf ? chunk[at] !== CR || chunk[at + 1] !== LF : chunk[at] !== LF) return false;
    }
    return true;
  }

  /** Returns the index after the character, or undefined if it is foreign. */
  private takeCharacter(at: number, skipsForeign: boolean): number | undefined {
    const { reading, pieces, traits, notes: { steps } } = this;
    const eitherAlphabet = isBase64(reading.codec) && !this.verbatim;
    let code = readUtf8(this.chunk, at);
    const next = at + utf8Size(code);
    if (code === SPACE && eitherAlphabet && reading.plusForSpace && !pieces.afterPadding) {
      code = PLUS;
      this.replace(at, next, PLUS);
    }
    const variant = eitherAlphabet ? variantOf(code) : undefined;
    if (variant && variant !== this.variant && !this.chooseVariant(variant, at)) return undefined;
    const value = valueIn(this.values, code);
    if (value < 0 && isLineEnd(code)) this.endLine(next);
    else if (this.verbatim && !canWrap(traits)) this.lines.sawText();
    else if (value >= 0 || traits.marks?.includes(code)) {
      if (pieces.afterPadding && !this.verbatim) this.startValue(at);
      this.addSymbols(1, Math.max(0, value));
    } else if (code === traits.alphabet.padding) {
      pieces.addPadding();
      this.lines.sawText();
    } else if (value === SKIP) {
      if (code <= SPACE) steps.add("spaces");
      // A tab may separate two values, but unlike a space it cannot be a lost "+".
      if (code === SPACE || code === TAB && !this.proof.oneValue) {
        pieces.addSpace(this.position + at);
      }
    } else if (skipsForeign) {
      steps.add("foreign characters");
      this.replace(at, next, LF);
    } else return undefined;
    return next;
  }

  private addSymbols(count: number, last: number): void {
    this.pieces.addSymbols(count, last);
    this.lines.sawText();
  }

  private endLine(next: number): void {
    this.lines.endLine(this.chunk, next, this.position);
    this.pieces.endLine();
  }

  /** Overwrites every byte of a character with `code`, so that later positions do not shift. */
  private replace(from: number, to: number, code: number): void {
    if (!this.copied) this.chunk = new Uint8Array(this.chunk);
    this.copied = true;
    this.chunk.fill(code, from, to);
  }

  /** Fixes the base64 alphabet. Returns false if the wrapper forbids it, and throws on a mix. */
  private chooseVariant(variant: Codec, at: number): boolean {
    if ((this.proof.standardOnly || this.proof.isDeclared) && variant !== base64) return false;
    if (this.variant) {
      // The dashes of a PEM block are not base64url.
      if (this.chunk[at] === HYPHEN && this.chunk[at + 1] === HYPHEN) return false;
      const reason = "the text mixes base64's + and / with base64url's - and _";
      throw new Problem("character", this.position + at, reason);
    }
    const { alphabet } = traitsOf(variant);
    this.variant = variant;
    this.values = alphabet.lenient;
    this.decoder.readAs!(alphabet);
    if ((variant === base64url) !== (this.reading.codec === base64url)) {
      this.notes.steps.add("other base64 alphabet");
    }
    return true;
  }

  /** Finishes the padded value that ends before `at`, and opens a decoder for the next. */
  private startValue(at: number): void {
    this.feed(at);
    // The decoder only lends its output, so copy that before calling it again.
    this.output.push(new Uint8Array(this.output.pop() ?? []));
    this.pieces.startValue(this.position + at);
    this.output.push(this.decode(() => this.decoder.end()));
    this.decoder = this.openDecoder();
    this.decoderStart = this.position + at;
    if (this.variant) this.decoder.readAs!(traitsOf(this.variant).alphabet);
    this.notes.steps.add("padded pieces");
  }

  private openDecoder(): ChunkDecoder {
    const { codec, strict, padding } = this.reading;
    return openDecoder(codec, { strict, padding, maxBytes: this.maxBytes });
  }

  private feed(to: number): void {
    const text = this.chunk.subarray(this.fed, to);
    this.fed = to;
    if (text.length) this.output.push(this.decode(() => this.decoder.write(text)));
  }

  private decode(work: () => Uint8Array): Uint8Array {
    try {
      const bytes = work();
      this.size += bytes.length;
      checkDecodedSize(this.size, this.maxBytes ?? Infinity);
      return bytes;
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      throw this.withPlace(this.explain(movedTo(error, this.decoderStart + error.position)));
    }
  }

  /** Adds to a decoder's error what the text's lines and groups show. */
  private explain(problem: Problem): Problem {
    const { shape, paddingNeeded } = this.pieces;
    if (problem.kind === "padding" && paddingNeeded !== undefined && !this.verbatim) {
      const padding = showCharacter(this.traits.alphabet.padding!);
      const cure = paddingNeeded
        ? `make it ${paddingNeeded} ${padding}, or remove it`
        : "remove it";
      return new Problem("padding", problem.position, `${problem.reason}; ${cure}`);
    }
    if (shape.looksLikeList && !shape.spaced) problem.remedies = [{ lines: true }];
    return problem;
  }
}
