/** Whole-input calls into the runtime's own codec, for default layouts. */
export interface Shortcut {
  encode?(bytes: Uint8Array, padding: boolean): string;
  /** Decodes leniently, or returns undefined to leave the verdict to the scalar code. */
  decode(text: string): Uint8Array<ArrayBuffer> | undefined;
}
