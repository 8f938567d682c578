// The scalar code's inner loops, for whole groups of ASCII symbols. An engine with no JIT, such as
// Hermes, pays for each call and each look-up, so they make no call and keep all in locals.
import { lazily } from "../../engine/lazily.ts";
import { memory } from "../../engine/workspace/memory.ts";

/** Writes two symbols at a time, so `output` must be even. Returns the end of its output. */
export type GroupWriter = (from: number, to: number, output: number) => number;

export function groupWriter(symbols: readonly number[], bits: number): GroupWriter {
  const prepare = lazily(() => {
    const pairs = new Uint8Array(2 << 2 * bits);
    let at = 0;
    for (const first of symbols) {
      for (const second of symbols) {
        pairs[at++] = first;
        pairs[at++] = second;
      }
    }
    return { pairs: new Uint16Array(pairs.buffer), target: new Uint16Array(memory.buffer) };
  });
  return (from, to, output) => {
    const { pairs, target } = prepare();
    const bytes = memory;
    const pairBits = 2 * bits;
    let at = output >> 1;
    for (let accumulator = 0, spare = 0; from < to; from++) {
      // On Hermes, arithmetic costs less than a bitwise operator.
      accumulator = accumulator * 256 + bytes[from];
      for (spare += 8; spare >= pairBits; at++) {
        spare -= pairBits;
        const pair = accumulator >> spare;
        accumulator -= pair << spare;
        target[at] = pairs[pair];
      }
    }
    return 2 * at;
  };
}

/** Reads up to the first character that is no symbol. Returns how many symbols that was. */
export function readSymbols(from: number, output: number, table: Int16Array, bits: number): number {
  const bytes = memory;
  for (let at = from, accumulator = 0, spare = 0;; at++) {
    const code = bytes[at];
    const value = table[code];
    if (code > 127 || value < 0) return at - from;
    accumulator = accumulator << bits | value;
    spare += bits;
    if (spare >= 8) bytes[output++] = accumulator >> (spare -= 8);
  }
}
