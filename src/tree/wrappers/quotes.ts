import type { Codec } from "../../engine/types.ts";
import { closingIndex, undoBackslashes } from "../../text/escapes.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { isForeign, isHex } from "../families.ts";
import { around, type Wrapper } from "./wrapper.ts";

/** The pattern of each opener, and its closer. A literal may have a prefix, as in b'…'. */
const PAIRS: [opener: RegExp, closer: string][] = [
  [/^[bru]{0,2}"""/i, '"""'],
  [/^[bru]{0,2}'''/i, "'''"],
  [/^(?:[bru]{0,2}|u8|[L$@])"/i, '"'],
  [/^(?:[bru]{0,2}|\$)'/i, "'"],
  // Any other word after a code fence may be content.
  [
    /^```(?:(?:json|ya?ml|text|txt|plaintext|base64|hex|pem|env|ini|sh|bash)(?=[\r\n])|(?=\s))/i,
    "```",
  ],
  [/^`(?!`)/, "`"],
  [/^“/, "”"],
  [/^‘/, "’"],
  [/^„/, "“"],
  [/^«/, "»"],
  [/^url\(/i, ")"],
  [/^<(?=data:)/i, ">"],
];

interface Quoted {
  /** What stands inside: several literals, where `+` joins them. */
  literals: Excerpt[];
  /**
   * The index of stray text after the closing quote, or the text's length if that quote is missing.
   */
  fault?: number;
  /** Whether backslashes are escapes. Languages agree on that only for non-raw double quotes. */
  escaped: boolean;
}

function findQuoted(source: Excerpt, codec: Codec): Quoted | undefined {
  const { text } = source;
  const pair = PAIRS.find(([opener, closer]) => opener.test(text) && isForeign(codec, closer));
  if (!pair) return undefined;
  const [[opener], closer] = [pair[0].exec(text)!, pair[1]];
  const quoted: Quoted = { literals: [], escaped: closer === '"' && !/[r@]/i.test(opener) };
  const trailer = /\s*(?:(\+)\s*|[,;]?\s*$)/y;
  for (let start = opener.length;; start = trailer.lastIndex + closer.length) {
    const end = closingIndex(text, closer, start);
    if (end < 0) return { ...quoted, fault: text.length };
    quoted.literals.push(source.slice(start, end));
    trailer.lastIndex = end + closer.length;
    const match = trailer.exec(text);
    if (match && !match[1]) return quoted;
    if (!match || !text.startsWith(closer, trailer.lastIndex)) {
      return { ...quoted, fault: end + closer.length };
    }
  }
}

export const quotes: Wrapper = {
  name: "quotes",
  kind: "envelope",
  open(source, { codec }) {
    const quoted = findQuoted(source, codec);
    if (!quoted) return undefined;
    const { literals, fault, escaped } = quoted;
    if (fault === source.text.length) {
      return source.problem("length", fault, "the text is cut short: its closing quote is missing");
    }
    if (fault !== undefined) {
      return source.problem("character", fault, "text follows the closing quote", [{
        lines: true,
      }]);
    }
    const inner = Excerpt.join(literals);
    const undone = escaped && isForeign(codec, "\\") ? undoBackslashes(inner, isHex(codec)) : inner;
    return around(undone, { step: undone.text === inner.text ? undefined : "backslash escapes" });
  },
};
