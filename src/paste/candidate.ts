/** One way to read a text. */
export interface Candidate {
  /** The codec's name in `codecs`. */
  codec: string;
  /** What is around the encoded text or wrong in it, such as `"quotes"` or `"data URL"`. */
  wrappers: string[];
  /** The number of decoded bytes. */
  size: number;
  /** `"text"`, `"JSON"`, `"UTF-16 text"`, a format such as `"PNG"` or `"gzip"`, or `"binary"`. */
  content: string;
  /** The start of the content, on one line and safe for a terminal. */
  preview: string;
  /** An estimate from 0 to 1. What the candidates leave of 1 goes to "not encoded at all". */
  confidence: number;
}
