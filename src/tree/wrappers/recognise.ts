// Which wrapper stands around a text.
import { grammarOf } from "../../engine/whole_codec.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { hasEscapedUrl } from "../../formats/data_url/percent_url.ts";
import { Problem } from "../../text/problem.ts";
import { goesStraightToCodec, isBase64 } from "../families.ts";
import type { Layer, Proof, Wrapper } from "./wrapper.ts";
import { isPlain } from "../body/plain.ts";
import type { ReadOptions } from "../request.ts";
import { proposalsIn } from "../scanner/verbatim.ts";
import { colourCodes } from "./escapes.ts";
import { ownGrammar } from "./own_grammar.ts";
import { quotes } from "./quotes.ts";
import { WRAPPERS } from "./table.ts";
import { variables } from "./variables.ts";

export interface Opened {
  wrapper: Wrapper;
  /** A `Problem` if no wrapper opens the text, but this wrapper recognised it as damaged. */
  layer: Layer | Problem;
}

/** The wrappers that a text may be in. `byName` is set while a name is being looked up. */
export function wrappersFor(
  text: string,
  reading: ReadOptions,
  { flat }: Proof,
  byName: boolean,
): Wrapper[] {
  const verbatim = goesStraightToCodec(reading);
  const grammar = grammarOf(reading.codec);
  if (!byName && (verbatim || !grammar && isPlain(text, reading.codec))) return [];
  // `[1, 2]` is a list of bytes before it is JSON.
  const isValue = flat || !byName && grammar?.starts(text.trimStart());
  // What looks like an escape is data in a uuencoded file, and a data URL undoes its own.
  const keepsEscapes = !flat && isBase64(reading.codec) &&
    proposalsIn(new Excerpt(text)).length > 0;
  const hasOwnQuotes = keepsEscapes && hasEscapedUrl(text);
  return WRAPPERS.filter((wrapper) => {
    const { kind, holds } = wrapper;
    if (holds && !holds(reading.codec)) return false;
    if (verbatim) return kind === "document";
    if (keepsEscapes && kind === "escape" && wrapper !== colourCodes) return false;
    if (hasOwnQuotes && (wrapper === quotes || wrapper === variables)) return false;
    return isValue ? kind === "escape" || wrapper === ownGrammar : !byName || kind !== "value";
  });
}

/** The first wrapper that opens the text. If none does, the first that saw it damaged. */
export function openLayer(
  source: Excerpt,
  reading: ReadOptions,
  wrappers: readonly Wrapper[],
): Opened | undefined {
  if (!wrappers.length) return undefined;
  const trimmed = source.trim();
  let damage: Opened | undefined;
  for (const wrapper of wrappers) {
    if (damage && wrapper === ownGrammar) break;
    const layer = wrapper.open(trimmed, reading, source);
    if (layer instanceof Problem) damage = damage ?? { wrapper, layer };
    else if (layer) return { wrapper, layer };
  }
  return damage;
}
