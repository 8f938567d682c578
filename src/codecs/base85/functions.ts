// The base85 codecs under the names and options of @std/encoding.
import { checkChoice, checkFlag, checkString, unlessIndex } from "../../engine/arguments.ts";
import { checkOptions, type OptionNames, refuseCodecOptions } from "../../engine/option_names.ts";
import type { Codec } from "../../engine/types.ts";
import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { bytesOf, type PlainInput } from "../plain/input.ts";
import { Z85_SYMBOLS } from "./alphabets.ts";
import { BTOA_BEGIN, BTOA_END, decodeBtoa, encodeBtoa } from "./btoa.ts";
import { ascii85, base85 } from "./presets.ts";
import { base85Scheme } from "./scheme.ts";

/** The kinds of base85 that {@linkcode encodeAscii85} and {@linkcode decodeAscii85} know. */
export type Ascii85Standard = "Adobe" | "btoa" | "RFC 1924" | "Z85";

/** Options for {@linkcode decodeAscii85}. */
export interface DecodeAscii85Options {
  /** The default is `"Adobe"`. */
  standard?: Ascii85Standard;
}

/** Options for {@linkcode encodeAscii85}. */
export interface EncodeAscii85Options extends DecodeAscii85Options {
  /**
   * Write `<~` and `~>` around Adobe's text, or the lines `xbtoa Begin` and `xbtoa End` around
   * btoa's. The other two standards have no delimiters.
   */
  delimiter?: boolean;
}

interface Standard {
  encode(bytes: Uint8Array): string;
  decode(text: string): Uint8Array<ArrayBuffer>;
  delimit?(text: string): string;
}

/** The `z85` codec keeps to ZeroMQ's rule of whole groups, and @std/encoding does not. */
const z85OfAnyLength: Codec = /* @__PURE__ */ defineCodec(
  "z85",
  (name) => base85Scheme(name, Z85_SYMBOLS),
);

const STANDARDS: Record<Ascii85Standard, Standard> = {
  "Adobe": {
    encode: (bytes) => ascii85.encode(bytes),
    decode: (text) => ascii85.decode(text),
    delimit: (text) => `<~${text}~>`,
  },
  "btoa": {
    encode: encodeBtoa,
    decode: decodeBtoa,
    delimit: (text) => `${BTOA_BEGIN}\n${text}\n${BTOA_END}`,
  },
  "RFC 1924": base85,
  "Z85": z85OfAnyLength,
};

const OPTION_NAMES: OptionNames = [["standard", "alphabet"], ["delimiter"]];

function standardOf(options?: DecodeAscii85Options): Standard {
  const { standard } = checkOptions(options, OPTION_NAMES);
  refuseCodecOptions(options);
  const names = Object.keys(STANDARDS) as Ascii85Standard[];
  return STANDARDS[checkChoice(standard, "standard", names) ?? "Adobe"];
}

/**
 * Encodes bytes, or the UTF-8 of a string, as Adobe's Ascii85 or as another standard's base85.
 *
 * @example
 * ```ts
 * import { encodeAscii85 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encodeAscii85("plum", { delimiter: true }), "<~E,9Z6~>");
 * assertEquals(encodeAscii85("fig", { standard: "Z85" }), "w[+(");
 * ```
 */
export function encodeAscii85(data: string | ArrayBufferLike | ArrayBufferView): string;
/** The same, with options. */
export function encodeAscii85(
  data: string | ArrayBufferLike | ArrayBufferView,
  options?: EncodeAscii85Options,
): string;
export function encodeAscii85(
  data: PlainInput,
  given?: EncodeAscii85Options,
  array?: unknown,
): string {
  const options = unlessIndex(given, array);
  const { encode, delimit } = standardOf(options);
  const text = encode(bytesOf(data));
  return checkFlag(options?.delimiter, "delimiter") && delimit ? delimit(text) : text;
}

/**
 * Decodes Adobe's Ascii85 or another standard's base85, with or without its delimiters. ASCII
 * whitespace is skipped, and other text throws a `DecodeError`.
 *
 * @example
 * ```ts
 * import { decodeAscii85 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decodeAscii85("<~z~>"), new Uint8Array(4));
 * assertEquals(decodeAscii85("y", { standard: "btoa" }), new Uint8Array([32, 32, 32, 32]));
 * ```
 */
export function decodeAscii85(text: string): Uint8Array<ArrayBuffer>;
/** The same, with options. */
export function decodeAscii85(
  text: string,
  options?: DecodeAscii85Options,
): Uint8Array<ArrayBuffer>;
export function decodeAscii85(
  text: string,
  options?: DecodeAscii85Options,
  array?: unknown,
): Uint8Array<ArrayBuffer> {
  return standardOf(unlessIndex(options, array)).decode(checkString(text));
}
