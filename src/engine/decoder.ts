import { INPUT, OUTPUT, OUTPUT_FULL, SKIP, WINDOW } from "./workspace/layout.ts";
import { loadBytes, loadTable, loadText, memory, openWorkspace } from "./workspace/memory.ts";
import { type Reading, valueIn } from "./alphabet.ts";
import { checkCount, checkFlag, checkOptions } from "./arguments.ts";
import { DecodeError, type DecodeErrorKind, unexpected } from "./decode_error.ts";
import type { Emit } from "./encoder.ts";
import type { Scheme } from "./scheme.ts";
import type { DecodeOptions } from "./types.ts";
import { readUtf8, utf8Size } from "./utf8.ts";

/** Decoding options, checked and with the codec's defaults filled in. */
export interface Rules {
  strict: boolean;
  padding: boolean;
  maxBytes: number;
}

export function resolveRules(scheme: Scheme, options?: DecodeOptions): Rules {
  const { strict, padding, maxBytes = Infinity } = checkOptions(options);
  return {
    strict: checkFlag(strict, "strict") ?? false,
    padding: scheme.padded !== undefined && (checkFlag(padding, "padding") ?? scheme.padded),
    maxBytes: checkCount(maxBytes, "maxBytes"),
  };
}

/**
 * Decodes one text, given whole or in chunks that end between characters.
 * Output waits in the shared workspace, so call `flush` before any other codec runs.
 */
export class Decoder {
  // The scheme's own state. The kernel runs only while `count` and `stage` are both 0.
  /** Symbols read of the current group. */
  count = 0;
  stage = 0;
  accumulator = 0;
  held: number[] = [];

  /** The index of the character being read; between calls, of the next one. */
  position = 0;
  /** The indices of the current group's first symbol and of the latest symbol. */
  groupStart = 0;
  lastSymbol = 0;
  /** Where the next byte goes in the workspace. */
  output = OUTPUT;
  reading: Reading;
  #flushed = 0;
  #scheme: Scheme;
  #emit: Emit;

  constructor(scheme: Scheme, readonly rules: Rules, emit: Emit) {
    this.#scheme = scheme;
    this.#emit = emit;
    this.reading = rules.strict ? scheme.alphabet.strict : scheme.alphabet.lenient;
    openWorkspace();
  }

  /** How many bytes have been decoded. */
  get size(): number {
    return this.#flushed + this.output - OUTPUT;
  }

  write(text: string | Uint8Array): void {
    const scheme = this.#scheme;
    const start = this.position;
    const kernel = !(this.rules.strict && scheme.strictIsScalar) && scheme.kernel?.();
    const isString = typeof text === "string";
    for (let from = 0; from < text.length; from = this.position - start) {
      const to = Math.min(text.length, from + WINDOW);
      let end = INPUT + to - from;
      if (isString) end = INPUT + loadText(text.slice(from, to), INPUT);
      else loadBytes(text, from, to, INPUT);
      memory[end] = 0xff;
      for (let at = INPUT; at < end;) {
        if (kernel && !(this.count | this.stage)) {
          loadTable(this.reading.table);
          const result = kernel.decode(at, this.output, scheme.variant ?? 0);
          this.output += result >>> 16;
          this.position += result & 0xffff;
          if ((at += result & 0xffff) === end) break;
        }
        let code = memory[at];
        // Reading from the original keeps lone surrogates, and characters cut by the window.
        if (code > 127) {
          const index = this.position - start;
          code = isString ? text.codePointAt(index)! : readUtf8(text, index);
        }
        at += utf8Size(code);
        this.put(code, isString ? code > 0xffff ? 2 : 1 : utf8Size(code));
      }
      this.#checkLimit();
      if (this.output > OUTPUT_FULL) this.flush();
    }
  }

  /** Reads one character that takes `width` units of the text. */
  put(code: number, width: number): void {
    const value = valueIn(this.reading, code);
    if (value !== SKIP) {
      if (!this.count) this.groupStart = this.position;
      this.#scheme.read(this, value, code);
      if (value >= 0) this.lastSymbol = this.position;
    }
    this.position += width;
    if (this.output > OUTPUT_FULL) this.flush();
  }

  /** Adds one byte to the output. */
  push(byte: number): void {
    memory[this.output++] = byte;
  }

  flush(): void {
    this.#checkLimit();
    if (this.output > OUTPUT) this.#emit(this.output);
    this.#flushed = this.size;
    this.output = OUTPUT;
  }

  end(): void {
    this.#scheme.finish(this);
    this.flush();
  }

  fail(kind: DecodeErrorKind, reason: string, position = this.position): never {
    // Whichever comes first in the text wins, however the text was cut.
    this.#checkLimit();
    throw new DecodeError(kind, position, `Invalid ${this.#scheme.name}: ${reason}`);
  }

  failCharacter(code: number): never {
    this.fail("character", unexpected(code));
  }

  failLength(): never {
    this.fail("length", "the text is cut short", this.lastSymbol);
  }

  failTrailingBits(): never {
    this.fail("trailing-bits", "the spare bits are not zero", this.lastSymbol);
  }

  #checkLimit(): void {
    if (this.size > this.rules.maxBytes) {
      throw new RangeError(`The decoded data is over ${this.rules.maxBytes} bytes`);
    }
  }
}
