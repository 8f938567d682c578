/** Whole-input calls for the common case. Either may return undefined, to leave it to the driver. */
export interface Shortcut {
  /** Encodes on one line. */
  encode?(bytes: Uint8Array, padding: boolean): string | undefined;
  /** Decodes leniently. It never throws: errors are the scalar code's to find. */
  decode(text: string): Uint8Array<ArrayBuffer> | undefined;
}
