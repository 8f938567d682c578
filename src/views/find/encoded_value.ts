/** One value that `findEncoded` found. */
export interface EncodedValue {
  /**
   * The index in the text of the value's first character. A value that was found inside another has
   * the `start` and `end` of the outermost one.
   */
  start: number;
  /** The index in the text after the value's last character. */
  end: number;
  /** The nearest key, tag or attribute before the value, if there is one. */
  name?: string;
  /** The encodings that were undone, outermost first, such as `["base64", "hex"]`. */
  layers: string[];
  /** The decoded bytes, with all of `layers` undone. */
  bytes: Uint8Array<ArrayBuffer>;
  /**
   * A sentence, if the value may not be whole: symbols beside it might belong to it, or it is a file
   * that lacks its end.
   */
  warning?: string;
}
