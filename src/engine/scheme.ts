import type { Shortcut } from "./shortcut.ts";
import type { Kernel, Loader } from "./workspace/kernel.ts";
import type { Alphabet } from "./alphabet.ts";
import type { Decoder } from "./decoder.ts";

/**
 * The description of a codec: how groups of bytes are written and how symbols are read.
 * Encoder and Decoder do the rest: windows, whitespace, lines, carry-over, positions and limits.
 */
export interface Scheme {
  name: string;
  alphabet: Alphabet;
  /** The bytes that encode independently of their neighbours. */
  groupBytes: number;
  /** Whether it pads by default; undefined where there is no choice. */
  padded?: boolean;
  /** The default line width and line end. */
  wrap?: number;
  crlf?: boolean;
  /** Set where every character stands for itself, so nothing can be skipped or added. */
  literal?: boolean;

  /** Characters outside the alphabet that `read` gives a meaning. */
  marks?: number[];

  /** The most symbols, and where that varies the fewest, for this many bytes. */
  maxSymbols(byteLength: number, padding: boolean): number;
  minSymbols?(byteLength: number): number;
  maxBytes(textLength: number): number;

  /**
   * Encodes `from`…`to` of the workspace, and returns the end of its output.
   * The range ends in a short group only at the end of the input.
   */
  write(from: number, to: number, output: number, padding: boolean): number;
  /** For a format with no groups, which cannot stream: turns the whole input, before `write`. */
  whole?(bytes: Uint8Array): Uint8Array;

  /** Takes one character that is not skipped. `value` is FOREIGN if it is no symbol. */
  read(decoder: Decoder, value: number, code: number): void;
  /** Takes the end of the text. */
  finish(decoder: Decoder): void;

  kernel?: Loader<Kernel>;
  /** The kernel's last argument. */
  variant?: number;
  /** Set where strict decoding has a rule that the kernel does not know. */
  strictIsScalar?: boolean;
  shortcut?: Shortcut;
}
