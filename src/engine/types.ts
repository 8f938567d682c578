/** Bytes: any buffer or view, from any realm, or an array of integers from 0 to 255. */
export type ByteSource = ArrayBufferLike | ArrayBufferView | readonly number[];

/**
 * How a string becomes bytes and back: `"utf-8"`, `"utf-16le"`, `"utf-16be"` or `"latin1"`, in any
 * letter case, with or without the hyphen. `"utf-16"` is little-endian, and `"iso-8859-1"` is
 * `"latin1"`, never windows-1252.
 */
export type Charset =
  | `${"utf" | "Utf" | "UTF"}${"-" | ""}${"8" | "16" | `16${"-" | ""}${"le" | "be" | "LE" | "BE"}`}`
  | `${"latin" | "Latin" | "LATIN" | `${"iso" | "ISO"}${"-" | "_" | ""}8859`}${"-" | ""}1`;

/** Options for encoding. */
export interface EncodeOptions {
  /**
   * Whether to pad the last group. The default is the codec's own; codecs without that choice
   * ignore it.
   */
  padding?: boolean;
  /**
   * Columns in a line, or 0 for one line. No line end follows the last line. The default is 76 for
   * `base64mime` and `quotedPrintable`, and otherwise 0.
   *
   * `quotedPrintable` ends a wrapped line with `=`, which counts as a column. It throws a
   * `RangeError` for a width of 1 to 3, as `uri`, `strictUri` and `urlencode` do for any width
   * above 0.
   */
  wrap?: number;
  /**
   * The line end that `wrap` writes. The default is CRLF for `base64mime` and `quotedPrintable`,
   * and otherwise LF.
   */
  newline?: "\n" | "\r\n";
  /** How a string is turned into bytes first. The default is UTF-8. */
  charset?: Charset;
  /** For the base64 codecs: the alphabet to write, as in the standard `toBase64`. */
  alphabet?: "base64" | "base64url";
  /** The opposite of `padding`, as in the standard `toBase64`. */
  omitPadding?: boolean;
}

/** Options for decoding. */
export interface DecodeOptions {
  /**
   * Accept only the text that `encode` writes with the same `padding` and no other option. For
   * `base64mime` and `quotedPrintable`, that includes their CRLF line ends at 76 columns.
   */
  strict?: boolean;
  /** Whether `strict` expects padding. The default is the codec's own. */
  padding?: boolean;
  /** The most bytes to give. More is a `RangeError` with the `code` `"too-large"`. */
  maxBytes?: number;
  /** For the base64 codecs: the alphabet to read, as in the standard `fromBase64`. */
  alphabet?: "base64" | "base64url";
  /**
   * For the base64 codecs, as in the standard `fromBase64`. With `"strict"`, the last group must be
   * padded and have no spare bits set. `"stop-before-partial"` leaves out a last group of fewer than
   * four characters. The option `strict` outranks this one.
   */
  lastChunkHandling?: "loose" | "strict" | "stop-before-partial";
}

/**
 * One way of writing bytes as text. Its methods do not use `this`, and may be callbacks, as in
 * `texts.map(base64.decodeText)`.
 */
export interface Codec {
  /** The name used in error messages and on the command line. */
  readonly name: string;
  /**
   * Encodes bytes, or a string's bytes in `options.charset`. A string that the charset cannot hold,
   * such as one with a lone surrogate, throws a `TypeError`.
   *
   * @example
   * ```ts
   * import { base64 } from "@basewise/codec";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(base64.encode("plum"), "cGx1bQ==");
   * assertEquals(base64.encode([1, 2, 3, 4], { padding: false, wrap: 4 }), "AQID\nBA");
   * ```
   */
  encode(data: ByteSource | string): string;
  /** The same, with options. */
  encode(data: ByteSource | string, options?: EncodeOptions): string;
  /**
   * Decodes to a new array that owns its whole buffer. Invalid text throws a `DecodeError`.
   *
   * @example
   * ```ts
   * import { base64, DecodeError } from "@basewise/codec";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * assertEquals(base64.decode("AQ ID"), new Uint8Array([1, 2, 3]));
   * assertThrows(() => base64.decode("AQ ID", { strict: true }), DecodeError);
   * ```
   */
  decode(text: string): Uint8Array<ArrayBuffer>;
  /** The same, with options. */
  decode(text: string, options?: DecodeOptions): Uint8Array<ArrayBuffer>;
  /**
   * Decodes to a string, reading the bytes in `options.charset`, by default UTF-8. A leading BOM is
   * kept. Invalid text, or bytes that are invalid in the charset, throw a `DecodeError`.
   *
   * @example
   * ```ts
   * import { base64 } from "@basewise/codec";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(base64.decodeText("Y2Fmw6k="), "café");
   * assertEquals(base64.decodeText("Y2Fm6Q==", { charset: "latin1" }), "café");
   * ```
   */
  decodeText(text: string): string;
  /** The same, with options. */
  decodeText(text: string, options?: DecodeOptions & { charset?: Charset }): string;
  /**
   * Whether `decode` would succeed with the same options. False for a value that is not a string.
   *
   * @example
   * ```ts
   * import { base64 } from "@basewise/codec";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(base64.isValid("cGx1bQ"), true);
   * assertEquals(base64.isValid("cGx1bQ", { strict: true }), false);
   * ```
   */
  isValid(value: unknown): boolean;
  /** The same, with options. */
  isValid(value: unknown, options?: DecodeOptions): boolean;
  /**
   * The size of the encoded text in UTF-8 bytes. Where that depends on the data, as in `base58` or
   * `uri`, it is an upper bound.
   *
   * @example
   * ```ts
   * import { base64 } from "@basewise/codec";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(base64.encodedLength(4), 8);
   * assertEquals(base64.encodedLength(4, { padding: false }), 6);
   * ```
   */
  encodedLength(byteLength: number): number;
  /** The same, with options. */
  encodedLength(byteLength: number, options?: EncodeOptions): number;
  /**
   * The most bytes that a text of this length can decode to: a safe size for `decodeInto`.
   *
   * @example
   * ```ts
   * import { base64 } from "@basewise/codec";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(base64.maxDecodedLength("cGx1bQ==".length), 6);
   * ```
   */
  maxDecodedLength(textLength: number): number;
  /**
   * Writes the encoded text into `output` as UTF-8, and returns the number of bytes written. An
   * output that is too short throws a `RangeError`.
   *
   * @example
   * ```ts
   * import { base64 } from "@basewise/codec";
   * import { assertEquals } from "@std/assert";
   *
   * const output = new Uint8Array(base64.encodedLength(3));
   * assertEquals(base64.encodeInto([1, 2, 3], output), 4);
   * assertEquals(new TextDecoder().decode(output), "AQID");
   * ```
   */
  encodeInto(data: ByteSource, output: Uint8Array, options?: EncodeOptions): number;
  /**
   * Decodes a string, or its UTF-8 bytes, into `output`, and returns the number of bytes written.
   * Invalid text throws a `DecodeError`, and an output that is too short a `RangeError`.
   *
   * @example
   * ```ts
   * import { base64 } from "@basewise/codec";
   * import { assertEquals } from "@std/assert";
   *
   * const output = new Uint8Array(8);
   * const written = base64.decodeInto("AQID", output);
   * assertEquals([...output.subarray(0, written)], [1, 2, 3]);
   * ```
   */
  decodeInto(text: string | Uint8Array, output: Uint8Array, options?: DecodeOptions): number;
}
