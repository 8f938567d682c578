import { base64 } from "../codecs/base64/presets.ts";
import {
  checkCount,
  checkFlag,
  checkOptions,
  checkString,
  wrongType,
} from "../engine/arguments.ts";
import { DecodeError } from "../engine/decode_error.ts";
import { traitsOf } from "../engine/known_codecs.ts";
import { checkDecodedSize } from "../engine/limits.ts";
import type { Codec } from "../engine/types.ts";
import { Problem, type Remedy } from "../formats/problem.ts";
import type { Notes } from "./notes.ts";
import { readPasted } from "./read.ts";
import type { Request } from "./request.ts";
import { sentenceOf } from "./wording.ts";
import { encodedWords } from "./wrappers/mail.ts";

/** Options for {@linkcode decodePasted}. An error's message names those that would help. */
export interface DecodePastedOptions {
  /** The default is `base64`, in either alphabet. */
  codec?: Codec;
  /** Throw a `RangeError` rather than give more bytes than this. */
  maxBytes?: number;
  /** The name or path of the value to take from a document, such as `"data.password"`. */
  field?: string;
  /** Take only the PEM blocks with this label. */
  pem?: string;
  /** Read each line as a text of its own. Each result is followed by a line feed. */
  lines?: boolean;
  /** Read uneven lines and groups as one value. */
  join?: boolean;
  /** Read each space in base64 as a lost `+`. */
  plusForSpace?: boolean;
  /** Skip spaces and foreign characters. */
  ignoreGarbage?: boolean;
  /** The order of the bytes in the words of a hex dump. */
  byteOrder?: "big" | "little";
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

function requestOf(options: DecodePastedOptions): Request {
  const { codec = base64, maxBytes = Infinity, field, pem, byteOrder } = options;
  traitsOf(codec);
  if (![undefined, "big", "little"].includes(byteOrder)) {
    throw wrongType("byteOrder", "big or little");
  }
  return {
    codec,
    byteOrder,
    maxBytes: checkCount(maxBytes, "maxBytes"),
    field: field === undefined ? undefined : checkString(field, "field"),
    pem: pem === undefined ? undefined : checkString(pem, "pem"),
    lines: checkFlag(options.lines, "lines"),
    join: checkFlag(options.join, "join"),
    plusForSpace: checkFlag(options.plusForSpace, "plusForSpace"),
    ignoreGarbage: checkFlag(options.ignoreGarbage, "ignoreGarbage"),
  };
}

/** The library has no option to convert such words, so it can only warn. */
function isForeignHeader({ steps, charsets }: Notes): boolean {
  return steps.has(encodedWords.name!) &&
    [...charsets.keys()].some((label) => !/^(?:utf-?8|us-ascii)$/.test(label));
}

function asOption(remedy: Remedy): string {
  const [[name, value]] = Object.entries(remedy);
  // A field's name may be a part of the secret.
  if (name === "field") return "the option field";
  return name === "type" ? `{ codec: ${value} }` : `{ ${name}: ${JSON.stringify(value)} }`;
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
 * assertEquals([...decodePasted('{"a": "AQ==", "b": "Ag=="}', { field: "b" }).bytes], [2]);
 * ```
 */
export function decodePasted(text: string, options?: DecodePastedOptions): Pasted {
  const request = requestOf(checkOptions(options));
  try {
    const { bytes, notes } = readPasted(checkString(text), request);
    checkDecodedSize(bytes.length, request.maxBytes!);
    if (isForeignHeader(notes)) {
      notes.doubt({ reason: "the header names a charset other than UTF-8" });
    }
    return {
      bytes: new Uint8Array(bytes),
      steps: [...notes.steps],
      warnings: [...notes.doubts.values()].map((doubt) => sentenceOf(doubt, asOption)),
    };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const message = sentenceOf(error, asOption);
    throw Object.assign(new DecodeError(error.kind, error.position, error.reason), { message });
  }
}
