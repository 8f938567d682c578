// Which of a document's values to decode when the user names none.
import { traitsOf } from "../../engine/known_codecs.ts";
import type { Codec } from "../../engine/types.ts";
import { isWordLike, looksRandom } from "../../text/names.ts";
import { PEM_BEGIN } from "../../formats/pem/pem.ts";
import { randomBits } from "../../text/randomness.ts";
import { isReadableText } from "../../tree/content.ts";
import { isBase64 } from "../../tree/families.ts";
import { isReadWith } from "../find/found.ts";
import { asBase64 } from "../../tree/scanner/symbols.ts";
import type { Value } from "../../tree/value.ts";
import type { Child } from "../../tree/wrappers/wrapper.ts";
import { isInCodec } from "./search.ts";

/** The most values that are offered to choose from. No menu shows more. */
export const MAX_OFFERED = 2000;
// The scanner finds nothing in a shorter value that the looser test below would miss.
const MIN_SCANNED = 16;

/** The only child, or the only one that holds PEM. */
export function onlyValue(children: readonly Child[]): Child | undefined {
  const candidates = children.length === 1
    ? children
    : children.filter(({ text }) => text.text.includes(PEM_BEGIN));
  return candidates.length === 1 && candidates[0].encoded ? candidates[0] : undefined;
}

/** A looser test than the scanner's: a value too short to be found may still be the wanted one. */
function mayBeEncoded(text: string, codec: Codec): boolean {
  if (!isBase64(codec)) return !!text && (!!traitsOf(codec).literal || codec.isValid(text));
  const [, symbols = "", padding = ""] = /^([\w+/-]+)(=*)$/.exec(text.replace(/\s*\n\s*/g, "")) ??
    [];
  const read = asBase64(symbols, padding.length);
  // Padding shows a value that is meant as base64, even if it is damaged.
  if (!read || read.endsOddly) return /[\w+/]={1,2}$/.test(text) && !/[\s&?;]/.test(text);
  return !!padding || read.bytes.length > 2 && isReadableText(read.bytes) ||
    !isWordLike(symbols) && /[A-Z]/.test(symbols) && /[a-z]/.test(symbols) &&
      randomBits(symbols) > 0;
}

/**
 * The children that are or may be encoded. `isSure` says that the scanner found evidence in one. A
 * child that holds no value in the codec itself is left out if just one other does.
 */
export function encodedAmong(
  parent: Value,
  children: readonly Child[],
): { encoded: Child[]; isSure: boolean; leavesOut: boolean } {
  const { codec } = parent.request;
  const encoded: Child[] = [];
  const inCodec: Child[] = [];
  const others: Child[] = [];
  for (const child of children) {
    if (!child.encoded) continue;
    const { key, fault, text: { text } } = child;
    const inside = text.length < MIN_SCANNED
      ? []
      : parent.below(child).children({ isNarrowed: !isBase64(codec) });
    let found: Child[] | undefined;
    for (const value of inside) {
      if (isReadWith(value, codec)) found = isInCodec(value.child) ? inCodec : others;
      if (found === inCodec) break;
    }
    found?.push(child);
    // `name=value` may really be the tail of a value that a line end has split.
    const mayBeSplit = text[0] === ";" || looksRandom(`${key}`);
    if (found || fault || mayBeSplit || mayBeEncoded(text, codec)) encoded.push(child);
    if (encoded.length === MAX_OFFERED) break;
  }
  const isOne = inCodec.length === 1 && encoded.length === 1 + others.length;
  return {
    encoded: isOne ? inCodec : encoded,
    isSure: !!(inCodec.length + others.length),
    leavesOut: isOne && !!others.length,
  };
}
