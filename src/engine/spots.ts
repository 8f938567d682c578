// The sieve's kernel, for the code above the engine.
import binary from "./workspace/generated/sieve.ts";
import { lazyModule } from "./workspace/kernel.ts";
import { INPUT, OUTPUT, WINDOW } from "./workspace/layout.ts";
import { loadBytes, memory } from "./workspace/memory.ts";
import * as layout from "./workspace/sieve_layout.ts";

interface Exports {
  findSpots(from: number, to: number): number;
  findRuns(from: number, to: number): number;
  countLineEnds(from: number, to: number): number;
}

export const kernel: () => Exports | undefined = /* @__PURE__ */ lazyModule<Exports>(binary);

/** A spot is known once this many bytes to each side of it are. */
export const SPOT_MARGIN = 32;

/** What makes a spot. The tables are by a character's code. */
export interface SpotRules {
  kinds: Uint8Array;
  values: Int16Array;
  scores: Int16Array;
  /** By two bytes as one number: whether content that is not text may start so. */
  contentStarts: Uint8Array;
  /** A run is a spot if a stretch of it scores this much, or if it has this many symbols. */
  randomStretch: number;
  wideLine: number;
  /** ASCII texts that are spots wherever they stand. Only their first 8 characters are compared. */
  markers: readonly string[];
  /** Words that are spots with a wide margin. One of 8 characters or more may go on. */
  wideWords: readonly string[];
}

/** The rules as the kernel reads them. */
export function spotRules(rules: SpotRules): Uint8Array {
  const image = new Uint8Array(layout.RULES_SIZE);
  const markers = [
    ...[...rules.wideWords].sort((one, other) => other.length - one.length),
    ...rules.markers,
  ];
  image.set(rules.kinds, layout.KINDS);
  image.set(rules.values, layout.SYMBOL_VALUES);
  new Int16Array(image.buffer, layout.SCORES).set(rules.scores);
  new Int32Array(image.buffer, layout.NUMBERS).set([
    rules.randomStretch,
    rules.wideLine,
    markers.length,
    rules.wideWords.length,
  ]);
  rules.contentStarts.forEach((isSet, pair) =>
    image[layout.CONTENT_STARTS + (pair >> 3)] |= isSet << (pair & 7)
  );
  // Markers share the filter's 8 bits by their first character. One that is too short to fill the
  // filter lets much through, so its bit is its own.
  const firstsOf = (some: string[]): string[] =>
    Array.from(new Set(some.map((marker) => marker[0])));
  const short = firstsOf(markers.filter(({ length }) => length < layout.FILTERED_BYTES));
  const others = firstsOf(markers).filter((first) => !short.includes(first));
  const groupOf = (first: string): number =>
    short.includes(first)
      ? short.indexOf(first)
      : short.length + others.indexOf(first) % (8 - short.length);
  markers.forEach((marker, index) => {
    const codes = Array.from(marker.slice(0, 8)).map((character) => character.charCodeAt(0));
    const entry = layout.MARKERS + 16 * index;
    image.set(codes, entry);
    image.fill(255, entry + 8, entry + 8 + codes.length);
    const bit = 1 << groupOf(marker[0]);
    for (let half = 0; half < 2 * layout.FILTERED_BYTES; half++) {
      const code = codes[half >> 1];
      for (let value = 0; value < 16; value++) {
        const fits = code === undefined || value === (half & 1 ? code >> 4 : code & 15);
        if (fits) image[layout.FILTER + 16 * half + value] |= bit;
      }
    }
  });
  return image;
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
export function spotsIn(bytes: Uint8Array, from: number, to: number, rules: Uint8Array): Spot[] {
  const simd = kernel()!;
  const offsets = new Uint16Array(memory.buffer, OUTPUT);
  const start = INPUT + SPOT_MARGIN;
  const { WIDE_SPOT } = layout;
  const spots: Spot[] = [];
  memory.set(rules, layout.RULES);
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
    const count = simd.findSpots(start, start + size);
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
