// The quotes, tags, brackets or block that a value stands in.
import { MAX_PREFIX } from "./lines.ts";

/** Each opener, at the end of the text before a value, and what closes it. */
const ENCLOSURES: [opener: RegExp, closer: RegExp][] = [
  // White space after a quote shows that it has closed something, unless it is one for many lines.
  [/"(?:""\s*)?$/, /\s*"/y],
  [/'(?:''\s*)?$/, /\s*'/y],
  [/`(?:\r?\n\s*)?$/, /\s*`/y],
  [/“$/, /\s*”/y],
  [/\($/, /\s*\)/y],
  [/\[$/, /\s*\]/y],
  // A YAML block ends at the first line that is no value's.
  [/(?:[:-]|!!binary) [|>][-+]?\s+$/, /[ \t]*(?:$|\r?\n(?![ \t]+[\w+/=-]+[^\w+/=:-]))/y],
  [/<[^<>/][^<>]*>\s*$/, /\s*</y],
];

/** What must follow a value that starts at an index, if something opens just before it. */
export function closerFor(text: string, start: number): RegExp | undefined {
  const before = text.slice(Math.max(0, start - MAX_PREFIX), start);
  return ENCLOSURES.find(([opener]) => opener.test(before))?.[1];
}
