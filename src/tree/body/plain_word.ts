import type { Codec } from "../../engine/types.ts";
import { isWordLike } from "../../text/names.ts";
import type { Remark } from "../../text/problem.ts";
import { textOf } from "../content.ts";
import { isBase64 } from "../families.ts";

// No longer text is taken for a few plain words.
const MAX_PHRASE = 64;

/**
 * Warns if a document's value looks like plain words or a number: `Unauthorized` is valid base64,
 * but decodes to noise.
 */
export function plainWordDoubt(text: string, bytes: Uint8Array, codec: Codec): Remark | undefined {
  const isWord = (word: string): boolean =>
    isWordLike(word) || /^[A-Za-z][a-z]?$/.test(word) || isBase64(codec) && /^\d+$/.test(word);
  const isPhrase = text.length <= MAX_PHRASE && text.split(/[-_ /]/).every(isWord);
  if (!isPhrase || textOf(bytes, true, "utf-8")?.match(/^[\s -~]{3,}$/)) return undefined;
  return { reason: "the value looks like a plain word, and may not be encoded at all" };
}
