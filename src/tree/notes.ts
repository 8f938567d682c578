import type { Place, Remark } from "../text/problem.ts";
import { DeclaredText } from "./declared_text.ts";

// Each charset holds samples, so their number is capped. Two already show that they differ.
const MAX_CHARSETS = 16;

/** What the reader has to say besides the bytes. */
export class Notes {
  /** What was taken off the text, outermost first. */
  readonly steps: Set<string> = new Set();
  /** Reasons to doubt the bytes, each once. */
  readonly doubts: Map<string, Remark> = new Map();
  /** Set when a wrapper says that its content is in another codec than the chosen one. */
  codec?: string;

  /** The position and name of the value, if it was picked out of other text automatically. */
  taken?: { position: number; name?: string; place?: Place };

  /** Samples of the bytes for which a wrapper declared a charset, keyed by the charset's label. */
  readonly charsets: Map<string, DeclaredText> = new Map();
  /** The media type and the name that the text gives the bytes; of several, the innermost. */
  mediaType?: string;
  name?: string;

  /**
   * Records the charset and media type that a wrapper declares. A stream calls it for each chunk.
   */
  declare(
    { charset, mediaType }: { charset?: string; mediaType?: string },
    bytes: Uint8Array,
  ): void {
    this.mediaType ??= mediaType;
    const label = charset?.trim().toLowerCase();
    if (!label) return;
    if (!this.charsets.has(label)) this.keep(new DeclaredText(label));
    this.charsets.get(label)?.add(bytes);
  }

  doubt(...doubts: (Remark | void)[]): void {
    for (const doubt of doubts) {
      if (doubt && !this.doubts.has(doubt.reason)) this.doubts.set(doubt.reason, doubt);
    }
  }

  add({ steps, doubts, codec, taken, charsets, mediaType, name }: Notes): void {
    for (const step of steps) this.steps.add(step);
    this.doubt(...Array.from(doubts.values()));
    this.codec ??= codec;
    this.taken ??= taken;
    this.mediaType ??= mediaType;
    this.name ??= name;
    for (const text of charsets.values()) this.keep(text);
  }

  private keep(text: DeclaredText): void {
    const known = this.charsets.get(text.label);
    if (known) known.join(text);
    else if (this.charsets.size < MAX_CHARSETS) this.charsets.set(text.label, text);
  }
}
