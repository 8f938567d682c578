import type { Layout } from "../options.ts";
import type { Traits } from "../traits.ts";
import type { DecodeOptions, EncodeOptions } from "../types.ts";
import type { DecodeState } from "./decode_state.ts";
import type { Kernel, Loader } from "./kernel.ts";

/**
 * Whole-input calls for the common case: one line, lenient rules. Each gives the exact result, or
 * undefined to leave the input to the encoder or decoder. Errors are the scalar code's to find.
 */
export interface Shortcut {
  encode?(bytes: Uint8Array, padding: boolean): string | undefined;
  decode?(text: string): Uint8Array<ArrayBuffer> | undefined;
  /** From and to UTF-8, with U+FFFD for what is ill-formed. */
  encodeText?(text: string, padding: boolean): string | undefined;
  decodeText?(text: string): string | undefined;
  /** True only for a text that decodes. */
  accepts?(text: string): boolean;
}

/** Encodes the next window, INPUT…`end`, and returns the end of its output. */
export type Writer = (end: number, output: number, isLast: boolean) => number;

/**
 * The description of a codec: how groups of bytes are written and how symbols are read.
 * Encoder and Decoder do the rest: windows, whitespace, lines, carry-over, positions and limits.
 */
export interface Scheme extends Traits {
  /** The most symbols, and where that varies the fewest, for this many bytes. */
  maxSymbols(byteLength: number, padding: boolean, wrap?: number): number;
  minSymbols?(byteLength: number): number;
  maxBytes(textLength: number): number;

  /** For a format with no groups: turns the whole input into the digits that `write` gets. */
  toDigits?(bytes: Uint8Array): Uint8Array;
  /**
   * Encodes `from`…`to` of the workspace, and returns the end of its output.
   * The range ends in a short group only at the end of the input.
   */
  write(from: number, to: number, output: number, padding: boolean): number;
  /** For a format that cuts its own lines: one input's writer, in place of `write`. */
  openWriter?(layout: Layout): Writer;

  /** Where no kernel runs, reads a run of whole groups as `Kernel.decode` does. */
  readGroups?(from: number, output: number, table: Int16Array): number;
  /** Takes one character that is not skipped. `value` is FOREIGN if it is no symbol. */
  read(state: DecodeState, value: number, code: number): void;
  /** Takes the end of the text. */
  finish(state: DecodeState): void;

  /** What a refused text seems to be, where only this codec can tell. */
  hintFor?(text: string): string | undefined;
  /** The scheme that a call with these options uses. */
  chosenBy?(options: EncodeOptions & DecodeOptions): Scheme;

  kernel?: Loader<Kernel>;
  /** The kernel's last argument. */
  variant?: number;
  /** Set where strict decoding has a rule that the kernel does not know. */
  strictIsScalar?: boolean;
  shortcut?: Shortcut;
}
