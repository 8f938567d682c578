import type { Place, Remark } from "../formats/problem.ts";

/** What the reader has to say besides the bytes. */
export class Notes {
  /** What was taken off the text, outermost first. */
  readonly steps: Set<string> = new Set();
  /** Reasons to doubt the bytes, each once. */
  readonly doubts: Map<string, Remark> = new Map();
  /** Set when a wrapper says that its content is in another codec than the chosen one. */
  codec?: string;

  /** Set for a value that was taken out of other text unasked: where it stands, and its name. */
  taken?: { position: number; name?: string; place?: Place };

  doubt(doubt: Remark): void {
    if (!this.doubts.has(doubt.reason)) this.doubts.set(doubt.reason, doubt);
  }

  add({ steps, doubts, codec, taken }: Notes): void {
    for (const step of steps) this.steps.add(step);
    for (const doubt of doubts.values()) this.doubt(doubt);
    this.codec ??= codec;
    this.taken ??= taken;
  }
}
