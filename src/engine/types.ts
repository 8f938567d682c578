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
  /** Whether to pad the last group. Codecs without that choice ignore it. */
  padding?: boolean;
  /** Columns in a line, or 0 for one line. No line end follows the last line. */
  wrap?: number;
  /** The line end that `wrap` writes. */
  newline?: "\n" | "\r\n";
  /** How a string is turned into bytes first. The default is UTF-8. */
  charset?: Charset;
}

/** Options for decoding. */
export interface DecodeOptions {
  /** Take only the text that `encode` writes when given the same `padding` and no `wrap`. */
  strict?: boolean;
  /** Whether `strict` expects padding. The default is the codec's own. */
  padding?: boolean;
  /** Throw a `RangeError` rather than give more bytes than this. */
  maxBytes?: number;
}

/** One way of writing bytes as text. Its methods do not use `this`. */
export interface Codec {
  /** The name used in error messages and on the command line. */
  readonly name: string;
  /** Encodes bytes, or a string's bytes in `options.charset`. */
  encode(data: ByteSource | string, options?: EncodeOptions): string;
  /** Decodes to bytes that own their whole buffer. Bad text throws a `DecodeError`. */
  decode(text: string, options?: DecodeOptions): Uint8Array<ArrayBuffer>;
  /** Decodes to a string. A leading BOM is kept, and invalid bytes throw a `DecodeError`. */
  decodeText(text: string, options?: DecodeOptions & { charset?: Charset }): string;
  /** True exactly when `decode` succeeds. */
  isValid(value: unknown, options?: DecodeOptions): boolean;
  /** The size of the encoded text in UTF-8 bytes: exact, or a bound where it varies. */
  encodedLength(byteLength: number, options?: EncodeOptions): number;
  /** The most bytes that a text of this length can decode to. */
  maxDecodedLength(textLength: number): number;
  /** Writes the encoded text as UTF-8, and returns the number of bytes written. */
  encodeInto(data: ByteSource, output: Uint8Array, options?: EncodeOptions): number;
  /** Decodes a string or its UTF-8 bytes, and returns the number of bytes written. */
  decodeInto(text: string | Uint8Array, output: Uint8Array, options?: DecodeOptions): number;
}
