// The sieve's kernel, for the code above the engine.
import binary from "./workspace/generated/sieve.ts";
import { lazyModule } from "./workspace/kernel.ts";
import { INPUT, OUTPUT, WINDOW } from "./workspace/layout.ts";
import { loadBytes, memory } from "./workspace/memory.ts";
import { SIEVE_KINDS, SIEVE_SCORES, SIEVE_VALUES, WIDE_SPOT } from "./workspace/sieve_layout.ts";

interface Exports {
  findSpots(from: number, to: number, randomStretch: number): number;
  countLineEnds(from: number, to: number): number;
}

const kernel = /* @__PURE__ */ lazyModule<Exports>(binary);

/** A spot is known once this many bytes to each side of it are. */
export const SPOT_MARGIN = 32;

export interface SpotTables {
  kinds: Uint8Array;
  values: Int16Array;
  scores: Int16Array;
  randomStretch: number;
}

export interface Spot {
  at: number;
  isWide: boolean;
}

/** Whether this host has the kernel, which the other two functions need. */
export function findsSpots(): boolean {
  return !!kernel();
}

/** Where an encoded value may stand in a range of UTF-8 text, nearly in order. */
export function spotsIn(bytes: Uint8Array, from: number, to: number, tables: SpotTables): Spot[] {
  const simd = kernel()!;
  const offsets = new Uint16Array(memory.buffer, OUTPUT);
  const start = INPUT + SPOT_MARGIN;
  const spots: Spot[] = [];
  memory.set(tables.kinds, SIEVE_KINDS);
  memory.set(tables.values, SIEVE_VALUES);
  new Int16Array(memory.buffer, SIEVE_SCORES).set(tables.scores);
  for (let at = from; at < to; at += WINDOW) {
    const size = Math.min(WINDOW, to - at);
    const before = Math.min(at, SPOT_MARGIN);
    memory.fill(0, INPUT, start);
    const end = loadBytes(
      bytes,
      at - before,
      Math.min(bytes.length, at + size + SPOT_MARGIN),
      start - before,
    );
    memory.fill(0, end, end + SPOT_MARGIN);
    const count = simd.findSpots(start, start + size, tables.randomStretch);
    for (let index = 0; index < count; index++) {
      spots.push({ at: at + (offsets[index] & ~WIDE_SPOT), isWide: offsets[index] >= WIDE_SPOT });
    }
  }
  return spots;
}

export function countLineEnds(bytes: Uint8Array, from: number, to: number): number {
  const simd = kernel()!;
  let count = 0;
  for (let at = from; at < to; at += WINDOW) {
    count += simd.countLineEnds(INPUT, loadBytes(bytes, at, Math.min(to, at + WINDOW), INPUT));
  }
  return count;
}
