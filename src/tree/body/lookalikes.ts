// Valid text that was probably not meant for this codec. It is decoded, with a warning.
import { traitsOf } from "../../engine/known_codecs.ts";
import type { Codec } from "../../engine/types.ts";
import type { Remark } from "../../text/problem.ts";
import { isBase64, isForeign, isHex, mayHold } from "../families.ts";
import type { ReadOptions } from "../request.ts";
import { anchored, type CodecFacts, type Lookalike, LOOKALIKES } from "./looks.ts";

/** How much of a text's start and end is checked for lookalikes. */
export const LOOKALIKE_SAMPLE = 0x400;

const byCodec = /* @__PURE__ */ new WeakMap<Codec, Lookalike[]>();

/** The lookalikes that apply to a codec, anchored with `^`. A percent codec has none. */
function lookalikesFor(codec: Codec): Lookalike[] {
  if (!byCodec.has(codec)) {
    const facts: CodecFacts = {
      name: codec.name,
      isBase64: isBase64(codec),
      isHex: isHex(codec),
      accepts: (characters) => !isForeign(codec, characters),
      mayHold: (character) => mayHold(codec, character),
    };
    const possible = LOOKALIKES.filter(({ appliesTo }) =>
      !traitsOf(codec).literal && appliesTo(facts)
    );
    byCodec.set(codec, possible.map((entry) => ({ ...entry, pattern: anchored(entry.pattern) })));
  }
  return byCodec.get(codec)!;
}

export function lookalikesOf(text: string, { codec, plusForSpace }: ReadOptions): Remark[] {
  const trimmed = text.trim();
  const join = (part: string): string => part.replace(/[\r\n]+/g, "");
  // Of a long text, keep the start and the last two characters, which show any closing quote.
  const sample = trimmed.length <= 2 * LOOKALIKE_SAMPLE
    ? join(trimmed)
    : join(trimmed.slice(0, LOOKALIKE_SAMPLE)).slice(0, 500) + join(trimmed.slice(-8)).slice(-2);
  const doubts: Remark[] = [];
  // jq prints a line of `null` for each record that lacks the value.
  if (
    sample !== "null" && /^null\r?$/m.test(trimmed.slice(0, LOOKALIKE_SAMPLE) + trimmed.slice(-8))
  ) {
    doubts.push({ reason: "a line looks like a placeholder for a missing value" });
  }
  const endsInSpace = text.startsWith(" ", text.trimEnd().length) && /^[\w+/]+$/.test(sample);
  if (isBase64(codec) && !plusForSpace && endsInSpace && trimmed.length % 4 === 3) {
    doubts.push({
      reason: 'the last space may be a "+" that was lost',
      remedies: [{ plusForSpace: true }],
    });
  }
  // No encoder wraps at one symbol more than whole groups.
  if (
    isBase64(codec) && /^([-+])(?:[\w+/]{4}){12,25}\r?\n\1/.test(trimmed.slice(0, LOOKALIKE_SAMPLE))
  ) {
    doubts.push({ reason: "each line starts with the mark of a diff, which was decoded too" });
  }
  for (const { pattern, unless, reason, remedy } of lookalikesFor(codec)) {
    const match = pattern.exec(sample);
    if (match && !unless?.(sample, codec)) {
      doubts.push({ reason, remedies: remedy && [remedy(match)] });
    }
  }
  return doubts;
}

/** A pattern for the line feed before any lookalike line whose warning is not yet in `known`. */
export function newLookalikeFinder(
  codec: Codec,
  known: ReadonlyMap<string, Remark>,
): RegExp | undefined {
  const open = lookalikesFor(codec).filter(({ reason, hasSpace }) =>
    !known.has(reason) && (!hasSpace || mayHold(codec, " "))
  );
  const sources = open.map(({ pattern }) => pattern.source.slice(1));
  return open.length ? new RegExp(`\\n(?:${sources.join("|")})`, "m") : undefined;
}
