// Runs of symbols, and their bytes. Base64's two alphabets hold the symbols of hex and base32 too.
import { base64, base64url } from "../../codecs/base64/presets.ts";
import { traitsOf } from "../../engine/known_codecs.ts";
import { lazily } from "../../engine/lazily.ts";
import type { Codec } from "../../engine/types.ts";
import { PEM_END } from "../../formats/pem/pem.ts";
import { endingOf } from "../body/shape.ts";

const RUN = /[\w+/-]*/y;
// Base32 has the most padding.
const MAX_PADDING = 6;

export interface Decoding {
  codec: Codec;
  bytes: Uint8Array;
  /** Set if no encoder ends a value so: it is cut short, or its padding is wrong. */
  endsOddly: boolean;
}

/** Each symbol's value in base64 of either alphabet; -1 for other characters. */
export const symbolValues: () => Int16Array = /* @__PURE__ */ lazily(() => {
  const [standard, url] = [base64, base64url].map((codec) => traitsOf(codec).alphabet.strict.table);
  return standard.slice(0, 128).map((value, code) => Math.max(value, url[code]));
});

export function isSymbol(text: string, at: number): boolean {
  return symbolValues()[text.charCodeAt(at)] >= 0;
}

export function endOfRun(text: string, start: number): number {
  const end = Math.max(start, matchEnd(RUN, text, start));
  const dashes = text.slice(start, end + 1).indexOf(PEM_END);
  return dashes < 0 ? end : start + dashes;
}

export function paddingAt(text: string, at: number): number {
  let count = 0;
  while (count < MAX_PADDING && text[at + count] === "=") count++;
  return count;
}

/** The index after a match of the sticky `pattern` at `at`, or -1. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** Whether an encoder could end a value of `length` symbols with the symbol `last` and this padding. */
export function endsWell(length: number, last: string, padding: number, codec = base64): boolean {
  const traits = traitsOf(codec);
  const values = codec === base64 ? symbolValues() : traits.alphabet.lenient.table;
  return endingOf(traits, length, values[last.charCodeAt(0)]) !== "cut" &&
    (!padding || padding < traits.groupSymbols! && (length + padding) % traits.groupSymbols! === 0);
}

/** The bytes of base64 in one alphabet, however it ends. A lone last symbol holds no byte. */
export function asBase64(symbols: string, padding: number): Decoding | undefined {
  const isUrlSafe = symbols.includes("-") || symbols.includes("_");
  if (symbols.length < 2 || isUrlSafe && /[+/]/.test(symbols)) return undefined;
  const codec = isUrlSafe ? base64url : base64;
  const bytes = codec.decode(symbols.length % 4 === 1 ? symbols.slice(0, -1) : symbols);
  return { codec, bytes, endsOddly: !endsWell(symbols.length, symbols.slice(-1), padding) };
}
