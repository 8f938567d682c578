// Where runs of base64's symbols, of either alphabet, may start in any text.
import { kernel } from "./spots.ts";
import { INPUT, OUTPUT, WINDOW } from "./workspace/layout.ts";
import { loadText, memory } from "./workspace/memory.ts";
import { RULES } from "./workspace/sieve_layout.ts";

const LONG_RUN = 16;
// A shorter text does not repay the copy.
const MIN_KERNEL_TEXT = 256;

/** One byte a code unit, so that an offset is an index. */
function load(text: string): number {
  const end = INPUT + text.length;
  if (loadText(text) !== end) {
    for (let at = 0; at < text.length; at++) {
      memory[INPUT + at] = Math.min(127, text.charCodeAt(at));
    }
  }
  memory.fill(0, end, end + 32);
  return end;
}

/**
 * The starts of the runs of 16 symbols or more, and of those of 6 or more that end in padding, in
 * order. Those that `rules` rule out may be left out. Some may come twice, and some may be neither.
 */
export function runStarts(
  text: string,
  from: number,
  to: number,
  rules: () => Uint8Array,
): number[] {
  const starts: number[] = [];
  const simd = to - from >= MIN_KERNEL_TEXT && kernel();
  if (!simd) {
    const runs = text.slice(from, to + LONG_RUN).matchAll(/[\w+/-]{16,}|[\w+/-]{6,}(?==)/g);
    for (const { index } of runs) if (from + index! < to) starts.push(from + index!);
    return starts;
  }
  memory.set(rules(), RULES);
  const found = new Uint16Array(memory.buffer, OUTPUT);
  // Each window goes on into the next, as far as it takes to see a run.
  for (let at = from; at < to; at += WINDOW) {
    const end = Math.min(to, at + WINDOW);
    const count = simd.findRuns(INPUT + 1, load(`\0${text.slice(at, end + LONG_RUN)}`));
    for (let index = 0; index < count && at + found[index] < end; index++) {
      starts.push(at + found[index]);
    }
  }
  return starts;
}
