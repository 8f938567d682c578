// Options, checked and with a codec's defaults filled in. Getters run here, and nowhere later.
import { SKIP, valueIn } from "./alphabet.ts";
import { checkCount, checkFlag, checkOptions, wrongType } from "./arguments.ts";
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

/** Whether decoding passes over line ends. */
export function canWrap({ literal, alphabet: { lenient } }: Traits): boolean {
  return !literal && valueIn(lenient, 10) === SKIP && valueIn(lenient, 13) === SKIP;
}

function resolvePadding({ padded }: Traits, padding?: boolean): boolean {
  return padded !== undefined && (checkFlag(padding, "padding") ?? padded);
}

export function resolveLayout(traits: Traits, options?: EncodeOptions): Layout {
  const usualNewline = traits.crlf ? "\r\n" : "\n";
  const { padding, wrap = traits.wrap ?? 0, newline = usualNewline } = checkOptions(options);
  if (newline !== "\n" && newline !== "\r\n") throw wrongType("newline", "LF or CRLF");
  if (wrap !== 0 && checkCount(wrap, "wrap", MAX_WRAP) && !traits.wrap && !canWrap(traits)) {
    throw new RangeError(`${traits.name} cannot wrap: a line end would be data`);
  }
  return { padding: resolvePadding(traits, padding), wrap, newline };
}

export function resolveRules(traits: Traits, options?: DecodeOptions): Rules {
  const { strict, padding, maxBytes = Infinity } = checkOptions(options);
  return {
    strict: checkFlag(strict, "strict") ?? false,
    padding: resolvePadding(traits, padding),
    maxBytes: checkCount(maxBytes, "maxBytes"),
  };
}

/** The characters that line ends add to this many symbols. */
export function lineEndsLength(symbols: number, { wrap, newline }: Layout): number {
  return wrap && symbols ? Math.floor((symbols - 1) / wrap) * newline.length : 0;
}
