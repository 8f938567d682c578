import { type Alphabet, type Reading, SKIP, valueIn } from "../alphabet.ts";
import { hintFor } from "../hints.ts";
import { checkDecodedSize } from "../limits.ts";
import type { Rules } from "../options.ts";
import { readUtf8, utf8Size } from "../utf8.ts";
import { DecodeState } from "./decode_state.ts";
import { SENTINEL } from "./kernel.ts";
import { INPUT, OUTPUT, OUTPUT_FULL, WINDOW } from "./layout.ts";
import { loadBytes, loadTable, loadText, memory, openWorkspace, plainBytes } from "./memory.ts";
import type { Output } from "./outputs.ts";
import type { Scheme } from "./scheme.ts";

/**
 * Decodes one text, given whole or in chunks that end between characters.
 * Each call leaves the workspace empty.
 */
export class Decoder {
  private state: DecodeState;
  private reading!: Reading;

  constructor(private scheme: Scheme, rules: Rules, private output: Output) {
    this.state = new DecodeState(scheme.name, rules);
    this.readAs(scheme.alphabet);
  }

  /** Goes on in another alphabet of the same family. */
  readAs({ strict, lenient }: Alphabet): void {
    this.reading = this.state.rules.strict ? strict : lenient;
  }

  /** `last` ends the text. */
  write(chunk: string | Uint8Array, last: boolean): void {
    const { state } = this;
    const text = typeof chunk === "string" ? chunk : plainBytes(chunk);
    const start = state.position;
    openWorkspace();
    while (state.position - start < text.length) {
      this.decodeWindow(text, start);
      checkDecodedSize(state.size, state.rules.maxBytes);
      if (state.output > OUTPUT_FULL) this.flush();
    }
    if (last) this.scheme.finish(state);
    this.flush();
  }

  /** As `write`, for a text that is all there, so that an error can say what it seems to be. */
  writeWhole(text: string): void {
    this.state.hintAt = (position) => hintFor(text, position) ?? this.scheme.hintFor?.(text);
    this.write(text, true);
  }

  /** Where the group that holds a decoded byte starts, in a valid text that has not been read. */
  positionOfByte(text: string, offset: number): number {
    for (const character of text) {
      if (this.state.size > offset) break;
      this.write(character, false);
    }
    return this.state.groupStart;
  }

  /** Reads the next window of a text whose first character has the position `start`. */
  private decodeWindow(text: string | Uint8Array, start: number): void {
    const { scheme, state, reading } = this;
    const isString = typeof text === "string";
    const from = state.position - start;
    const to = Math.min(text.length, from + WINDOW);
    const end = isString ? loadText(text.slice(from, to)) : loadBytes(text, from, to, INPUT);
    const kernel = scheme.kernel?.();
    const readsRuns = (kernel || scheme.readGroups) &&
      !(state.rules.strict && scheme.strictIsScalar);
    memory[end] = SENTINEL;
    loadTable(reading.table);
    // The kernel may give up only after a long run of spaces. Were it called again at each of
    // them, the run would take quadratic time.
    let afterSpace = false;
    for (let at = INPUT; at < end;) {
      if (readsRuns && !afterSpace && state.count === 0 && state.stage === 0) {
        const result = kernel
          ? kernel.decode(at, state.output, scheme.variant ?? 0)
          : scheme.readGroups!(at, state.output, reading.table);
        const read = result & 0xffff;
        state.output += result >>> 16;
        state.position += read;
        at += read;
        if (at === end) break;
      }
      let code = memory[at];
      if (code > 127) {
        // Reading from the original keeps lone surrogates, and characters cut by the window.
        const index = state.position - start;
        code = isString ? text.codePointAt(index)! : readUtf8(text, index);
      }
      const value = valueIn(reading, code);
      afterSpace = value === SKIP;
      if (!afterSpace) {
        if (state.count === 0) state.groupStart = state.position;
        scheme.read(state, value, code);
        if (value >= 0) state.lastSymbol = state.position;
      }
      const size = utf8Size(code);
      at += size;
      state.position += !isString ? size : code > 0xffff ? 2 : 1;
    }
  }

  private flush(): void {
    const { state } = this;
    checkDecodedSize(state.size, state.rules.maxBytes);
    if (state.output > OUTPUT) this.output?.take(state.output);
    state.flushed = state.size;
    state.output = OUTPUT;
  }
}
