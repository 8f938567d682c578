/** One way to decode a text, as listed by {@linkcode inspect}. */
export interface Candidate {
  /** The codec's name, which is its key in `codecs`, such as `"base64"`. */
  codec: string;
  /** What had to be removed or undone to decode the text, such as `"quotes"` or `"data URL"`. */
  wrappers: string[];
  /** The number of decoded bytes. */
  size: number;
  /** `"text"`, `"JSON"`, `"UTF-16 text"`, a format such as `"PNG"` or `"gzip"`, or `"binary"`. */
  content: string;
  /** The start of the content, on one line and safe for a terminal. */
  preview: string;
  /**
   * The estimated probability, from 0 to 1, that this candidate is right. The confidences of all
   * candidates may add up to less than 1: the rest is the chance that the text is not encoded.
   */
  confidence: number;
}
