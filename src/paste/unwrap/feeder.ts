import { DecodeError, reasonOf } from "../../engine/decode_error.ts";
import { Decoder, resolveRules } from "../../engine/decoder.ts";
import { readUtf8, sequenceSize } from "../../engine/utf8.ts";
import { OUTPUT } from "../../engine/workspace/layout.ts";
import { scanPlainRun } from "../../engine/scan.ts";
import { memory } from "../../engine/workspace/memory.ts";
import { type Context, CR, type Layer, LF, type Place, UnwrapError } from "./layer.ts";

/** The place of `bytes[to]`, given that of `bytes[from]` and the line ends between them. */
function advance(
  place: Place,
  bytes: Uint8Array,
  from: number,
  to: number,
  lineEnds: number,
): Place {
  if (!lineEnds) return { line: place.line, column: place.column + to - from };
  let lineStart = to;
  while (bytes[lineStart - 1] !== LF && bytes[lineStart - 1] !== CR) lineStart--;
  return { line: place.line + lineEnds, column: 1 + to - lineStart };
}

/** The last layer: hands characters to a decoder as they are, and gives its errors a place. */
export class Feeder implements Layer {
  protected decoder: Decoder;
  /** Symbols since the line began; subclasses also restart it at separators. */
  protected runLength = 0;
  private lastPlace?: Place;
  private sequence: number[] = [];
  private sequencePlace?: Place;

  constructor(protected context: Context) {
    this.decoder = this.openDecoder();
  }

  put(byte: number, place: Place): void {
    const { sequence } = this;
    if (sequence.length && byte >> 6 !== 2) this.endSequence();
    if (byte < 128) return this.take(byte, place);
    if (this.sequence.push(byte) === 1) this.sequencePlace = place;
    if (this.sequence.length === sequenceSize(this.sequence[0])) this.endSequence();
  }

  direct(): Feeder | undefined {
    return this.sequence.length ? undefined : this;
  }

  end(place: Place): void {
    if (this.sequence.length) this.endSequence();
    this.finish(place);
  }

  flush(): void {
    this.decoder.flush();
  }

  /**
   * Decodes the symbols and line ends at `from` in bulk. The last symbol is left for `put`, so
   * that every layer sees it. Returns the index and place at which to go on.
   */
  takeRun(bytes: Uint8Array, from: number, place: Place): [number, Place] | undefined {
    const table = this.runTable();
    if (bytes[from] > 127 || table[bytes[from]] < 0) return;
    let { end, lineEnds } = scanPlainRun(table, bytes, from, bytes.length);
    for (end--; end > from && (bytes[end] === LF || bytes[end] === CR); end--) {
      if (bytes[end] === CR || bytes[end - 1] !== CR) lineEnds--;
    }
    if (end <= from) return;
    const start = this.decoder.position;
    try {
      this.decoder.write(bytes.subarray(from, end));
    } catch (error) {
      const at = from + this.decoder.position - start;
      const before = scanPlainRun(table, bytes, from, at);
      throw this.placed(error, advance(place, bytes, from, at, before.lineEnds));
    }
    const next = advance(place, bytes, from, end, lineEnds);
    this.runLength = lineEnds ? next.column - 1 : this.runLength + end - from;
    return [end, next];
  }

  /** The table of the symbols that need no attention. */
  protected runTable(): Int16Array {
    return this.decoder.reading.table;
  }

  /** Takes one code point, or minus a byte that is not UTF-8. */
  protected take(code: number, place: Place): void {
    try {
      this.decoder.put(code, 1);
    } catch (error) {
      const aboutLast = error instanceof DecodeError &&
        (error.kind === "length" || error.kind === "trailing-bits");
      throw this.placed(error, aboutLast ? this.lastPlace! : place);
    }
    if (this.decoder.lastSymbol === this.decoder.position - 1 || !this.lastPlace) {
      this.lastPlace = place;
    }
  }

  /** Ends the decoder's text. */
  protected finish(place: Place): void {
    try {
      this.decoder.end();
    } catch (error) {
      throw this.placed(error, this.lastPlace ?? place);
    }
  }

  protected openDecoder(): Decoder {
    const { scheme, options, findings, emit } = this.context;
    findings.active = this;
    const rules = resolveRules(scheme, options);
    return new Decoder(scheme, rules, (end) => emit(memory.subarray(OUTPUT, end)));
  }

  /** What to try, after the reason for an error. */
  protected advice(_error: DecodeError): string {
    return "";
  }

  private placed(error: unknown, place: Place): unknown {
    if (!(error instanceof DecodeError)) return error;
    return new UnwrapError(place, reasonOf(error) + this.advice(error));
  }

  private endSequence(): void {
    const code = readUtf8(new Uint8Array(this.sequence), 0);
    this.sequence = [];
    this.take(code, this.sequencePlace!);
  }
}
