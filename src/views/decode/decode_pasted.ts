import { base64 } from "../../codecs/base64/presets.ts";
import { codecs } from "../../codecs/registry.ts";
import {
  checkCount,
  checkFlag,
  checkString,
  unlessIndex,
  wrongType,
} from "../../engine/arguments.ts";
import {
  checkOptions,
  MAX_BYTES_NAMES,
  NO_OPTION,
  type OptionNames,
} from "../../engine/option_names.ts";
import { DecodeError } from "../../engine/decode_error.ts";
import { traitsOf } from "../../engine/known_codecs.ts";
import { checkDecodedSize } from "../../engine/limits.ts";
import type { Codec } from "../../engine/types.ts";
import { Problem, type Remark, type Remedy } from "../../text/problem.ts";
import type { Notes } from "../../tree/notes.ts";
import { CODEC_NAMES } from "../codec_option.ts";
import { readPasted } from "./pasted_text.ts";
import type { Request } from "../../tree/request.ts";
import { sentenceOf } from "../../tree/wording.ts";
import { encodedWords } from "../../tree/wrappers/mail.ts";

/** Options for {@linkcode decodePasted}. An error's message names the options that would help. */
export interface DecodePastedOptions {
  /** The codec of the encoded value. The default is `base64`, and accepts base64url too. */
  codec?: Codec;
  /** Throw a `RangeError` if the result would have more bytes than this. By default, no limit. */
  maxBytes?: number;
  /** The name or path of the value to take from a document, such as `"data.password"`. */
  field?: string;
  /** Require PEM, and decode only the blocks with this label, such as `"CERTIFICATE"`. */
  pem?: string;
  /** Decode each line separately. In the result, a line feed follows each line's bytes. */
  lines?: boolean;
  /** Decode lines or space-separated groups as one value, even if they look like several. */
  join?: boolean;
  /** Read each space in base64 as a `+`, which URL decoding turns into a space. */
  plusForSpace?: boolean;
  /** Skip spaces and any other characters that are not in the codec's alphabet. */
  ignoreGarbage?: boolean;
  /** The byte order of a hex dump's words: `6162` is `61 62` if `"big"`, `62 61` if `"little"`. */
  byteOrder?: "big" | "little";
}

/** The result of {@linkcode decodePasted}. */
export interface Pasted {
  /** The decoded bytes. */
  bytes: Uint8Array<ArrayBuffer>;
  /** The wrappers that were removed, outermost first, such as `"quotes"` or `"data URL"`. */
  steps: readonly string[];
  /** Reasons to doubt the bytes, as sentences for the user. */
  warnings: readonly string[];
}

const OPTION_NAMES: OptionNames = /* @__PURE__ */ CODEC_NAMES.concat([
  MAX_BYTES_NAMES,
  ["field"],
  ["pem"],
  ["lines"],
  ["join"],
  ["plusForSpace"],
  ["ignoreGarbage"],
  ["byteOrder"],
  [NO_OPTION, "line", "links"],
]);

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

/**
 * Whether the text has RFC 2047 encoded words in a charset other than UTF-8 or ASCII. The library
 * has no option to convert them, so it can only warn.
 */
function isForeignHeader({ steps, charsets }: Notes): boolean {
  return steps.has(encodedWords.name!) &&
    Array.from(charsets.keys()).some((label) => !/^(?:utf-?8|us-ascii)$/.test(label));
}

function asOption(remedy: Remedy): string {
  const [[name, value]] = Object.entries(remedy);
  // A field's name may be a part of the secret.
  if (name === "field") return "the option field";
  return name === "type" ? `{ codec: ${value} }` : `{ ${name}: ${JSON.stringify(value)} }`;
}

/** It leaves out a remedy whose codec only the front ends have. */
function warningOf(doubt: Remark): string {
  const remedies = doubt.remedies?.filter(({ type }) => type === undefined || codecs.has(type));
  return sentenceOf({ ...doubt, remedies }, asOption);
}

/**
 * Decodes text as people paste it: quoted, escaped, in a data URL, PEM, a mail, a hex dump and the
 * like. A wrapper is removed only if the text leaves no doubt that it is one.
 *
 * @param text The encoded value, with whatever was copied along with it.
 * @param options The codec, the value to pick, and how to settle an ambiguity.
 * @returns The bytes, the wrappers that were removed, and any warnings.
 * @throws {DecodeError} If the text cannot be decoded. Its `kind` is `"ambiguous"` if the text can
 * be read in two ways that give different bytes.
 * @throws {RangeError} If the result would be longer than `maxBytes`.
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
export function decodePasted(text: string): Pasted;
/** The same, with options. */
export function decodePasted(text: string, options?: DecodePastedOptions): Pasted;
export function decodePasted(text: string, options?: DecodePastedOptions, array?: unknown): Pasted {
  const request = requestOf(checkOptions(unlessIndex(options, array), OPTION_NAMES));
  try {
    const { bytes, notes } = readPasted(checkString(text), request);
    checkDecodedSize(bytes.length, request.maxBytes!);
    if (isForeignHeader(notes)) {
      notes.doubt({ reason: "the header names a charset other than UTF-8" });
    }
    return {
      bytes: new Uint8Array(bytes),
      steps: Array.from(notes.steps),
      warnings: Array.from(notes.doubts.values()).map(warningOf),
    };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const message = sentenceOf(error, asOption);
    throw Object.assign(new DecodeError(error.kind, error.position, error.reason), { message });
  }
}
