// Text that is plainly valid is decoded as it is, whatever else it may look like.
import { SKIP, valueIn } from "../engine/alphabet.ts";
import { traitsOf } from "../engine/known_codecs.ts";
import type { Codec } from "../engine/types.ts";
import { isLineEnd } from "./places.ts";

const nonSymbols = /* @__PURE__ */ new WeakMap<Codec, RegExp>();

/** Finds the next character that is none of the codec's ASCII symbols. */
function nonSymbolIn(codec: Codec): RegExp {
  if (!nonSymbols.has(codec)) {
    const { table } = traitsOf(codec).alphabet.lenient;
    const escapes = [...table.subarray(0, 128)]
      .map((value, code) => value < 0 ? "" : `\\x${code.toString(16).padStart(2, "0")}`);
    nonSymbols.set(codec, new RegExp(`[^${escapes.join("")}]`, "g"));
  }
  return nonSymbols.get(codec)!;
}

/** Whether each line is symbols, then any padding, with space only at its edges. */
export function isPlain(text: string, codec: Codec): boolean {
  const { alphabet: { lenient, padding }, marks } = traitsOf(codec);
  const nonSymbol = nonSymbolIn(codec);
  let started = false;
  let ended = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at)!;
    if (code > 0xffff) at++;
    const value = valueIn(lenient, code);
    if (value >= 0 || marks?.includes(code)) {
      if (ended) return false;
      started = true;
      nonSymbol.lastIndex = at + 1;
      if (!nonSymbol.test(text)) return true;
      at = nonSymbol.lastIndex - 2;
    } else if (isLineEnd(code)) started = ended = false;
    else if (code === padding) ended = true;
    else if (value !== SKIP) return false;
    else if (code <= 32) ended = started;
  }
  return true;
}
