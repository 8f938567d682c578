import type { Alphabet } from "./alphabet.ts";

/** What any code may know of a codec. */
export interface Traits {
  name: string;
  alphabet: Alphabet;
  /** The bytes that encode independently of their neighbours. */
  groupBytes: number;
  /** The symbols in such a group, where that is fixed. */
  groupSymbols?: number;
  /** Whether it pads by default; undefined where there is no choice. */
  padded?: boolean;
  /** Set where options choose among schemes, as the standard's `alphabet` does. */
  chosenBy?: unknown;
  /** The default line width and line end. */
  wrap?: number;
  crlf?: boolean;
  /** Set where every character stands for itself, so nothing can be skipped or added. */
  literal?: boolean;
  /** Set where a line end in the text is data, even the last. */
  keepsLineEnds?: boolean;
  /** Characters outside the alphabet that have a meaning. */
  marks?: readonly number[];
  /** Set where there are no groups, so that it cannot stream: refuses an input that is too long. */
  checkWholeSize?(byteLength: number): void;
}
