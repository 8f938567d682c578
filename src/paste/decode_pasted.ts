import { base64 } from "../codecs/base64/presets.ts";
import { checkCount, checkOptions, checkString } from "../engine/arguments.ts";
import { DecodeError } from "../engine/decode_error.ts";
import { traitsOf } from "../engine/known_codecs.ts";
import type { Codec } from "../engine/types.ts";
import { type Context, Findings } from "./context.ts";
import { PasteError, placeAfter } from "./places.ts";
import { contextFor, unwrap } from "./unwrap.ts";

/** Options for {@linkcode decodePasted}. */
export interface DecodePastedOptions {
  /** The default is `base64`, in either alphabet. */
  codec?: Codec;
  /** Throw a `RangeError` rather than give more bytes than this. */
  maxBytes?: number;
}

/** What {@linkcode decodePasted} gives. */
export interface Pasted {
  /** The decoded bytes. */
  bytes: Uint8Array<ArrayBuffer>;
  /** What was taken off the text, outermost first, such as `"quotes"` or `"data URL"`. */
  steps: readonly string[];
  /** Reasons to doubt the bytes, as sentences for the user. */
  warnings: readonly string[];
}

/** Reads a whole text. Its errors have a line and a column. */
export function readWhole(text: string, context: Context): Uint8Array {
  try {
    return unwrap(text, context);
  } catch (error) {
    throw error instanceof DecodeError
      ? new PasteError(error, placeAfter(text, error.position))
      : error;
  }
}

/**
 * Decodes text as people paste it: quoted, escaped, in a data URL, PEM, a mail, a hex dump and the
 * like. A wrapper is removed only where the text proves it; two readings throw a `DecodeError` of
 * the kind `"ambiguous"`.
 *
 * @example
 * ```ts
 * import { decodePasted } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * const { bytes, steps } = decodePasted('"b2s%3D"');
 * assertEquals([[...bytes], steps], [[111, 107], ["quotes", "percent escapes"]]);
 * ```
 */
export function decodePasted(text: string, options?: DecodePastedOptions): Pasted {
  const { codec = base64, maxBytes = Infinity } = checkOptions(options);
  traitsOf(codec);
  const findings = new Findings();
  const context = contextFor(codec, { maxBytes: checkCount(maxBytes, "maxBytes") }, findings);
  const bytes = new Uint8Array(readWhole(checkString(text), context));
  return { bytes, steps: [...findings.steps], warnings: [...findings.warnings] };
}
