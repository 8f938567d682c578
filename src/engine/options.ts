// Options, checked and with a codec's defaults filled in. Getters run here, and nowhere later.
import { SKIP, valueIn } from "./alphabet.ts";
import { checkCount, checkFlag, wrongType } from "./arguments.ts";
import { checkOptions, CODEC_OPTIONS, type OptionNames } from "./option_names.ts";
import type { Traits } from "./traits.ts";
import type { DecodeOptions, EncodeOptions } from "./types.ts";

export interface Layout {
  padding: boolean;
  wrap: number;
  newline: "\n" | "\r\n";
}

export interface Rules {
  strict: boolean;
  padding: boolean;
  maxBytes: number;
}

// The kernel takes 32-bit numbers.
const MAX_WRAP = 1e9;

const OUTSIDE_BASE64: OptionNames = /* @__PURE__ */ ([
  ["strict", "lastChunkHandling"],
  ["another codec, or createCodec", "alphabet", "urlSafe"],
  ["encodeAscii85 or decodeAscii85", "standard", "delimiter"],
] as OptionNames).concat(CODEC_OPTIONS);

function optionNamesOf({ chosenBy }: Traits): OptionNames {
  return chosenBy ? CODEC_OPTIONS : OUTSIDE_BASE64;
}

/** Whether decoding passes over line ends. */
export function canWrap({ literal, alphabet: { lenient } }: Traits): boolean {
  return !literal && valueIn(lenient, 10) === SKIP && valueIn(lenient, 13) === SKIP;
}

function resolvePadding({ padded }: Traits, { padding, omitPadding }: EncodeOptions): boolean {
  if (padded === undefined) return false;
  if (checkFlag(omitPadding, "omitPadding") === undefined) {
    return checkFlag(padding, "padding") ?? padded;
  }
  if (padding === omitPadding) throw wrongType("omitPadding", "the opposite of padding");
  return !omitPadding;
}

export function resolveLayout(traits: Traits, options?: EncodeOptions): Layout {
  const usualNewline = traits.crlf ? "\r\n" : "\n";
  const given = checkOptions(options, optionNamesOf(traits));
  const { wrap = traits.wrap ?? 0, newline = usualNewline } = given;
  if (newline !== "\n" && newline !== "\r\n") throw wrongType("newline", "LF or CRLF");
  if (wrap !== 0 && checkCount(wrap, "wrap", MAX_WRAP) && !traits.wrap && !canWrap(traits)) {
    throw new RangeError(`${traits.name} cannot wrap: a line end would be data`);
  }
  return { padding: resolvePadding(traits, given), wrap, newline };
}

export function resolveRules(traits: Traits, options?: DecodeOptions): Rules {
  const given = checkOptions(options, optionNamesOf(traits));
  const { strict, maxBytes = Infinity } = given;
  return {
    strict: checkFlag(strict, "strict") ?? false,
    padding: resolvePadding(traits, given),
    maxBytes: checkCount(maxBytes, "maxBytes"),
  };
}

/** The characters that line ends add to this many symbols. */
export function lineEndsLength(symbols: number, { wrap, newline }: Layout): number {
  return wrap && symbols ? Math.floor((symbols - 1) / wrap) * newline.length : 0;
}
