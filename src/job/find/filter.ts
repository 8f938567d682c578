// Which of the values found the user wants: by what they hold, their kind and their size.
import { decodeUtf8 } from "../../engine/utf8.ts";
import { sniffMediaType } from "../../content/sniff.ts";
import { isReadableText } from "../../tree/content.ts";
import type { Placed } from "../../views/find/listing.ts";
import { extensionByContent } from "../file_types/extension.ts";
import { type Criteria, KINDS_BY_TYPE } from "./criteria.ts";
import { viewOfContent, viewOfFound } from "./found_view.ts";

/** Where a pattern matched, with the text to each side. */
export interface Match {
  before: string;
  text: string;
  after: string;
}

export interface Kept extends Placed {
  match?: Match;
}

// A match is shown in about as many characters as a preview, unless it is longer itself.
const SHOWN_BEFORE = 20;
const SHOWN_AFTER = 30;
const MAX_MATCH_SHOWN = 200;
// A line's end or a byte that is no text ends what is shown around a match.
const BOUNDARY = /[\p{Cc}\p{Cs}\ufffd]/u;
const IMAGE_EXTENSIONS = ["heic", "ico", "cur", "bmp", "tif"];

function isOfKind(found: Placed, kind: string): boolean {
  const { bytes, value } = found;
  if (kind === "text" || kind === "binary") return isReadableText(bytes) === (kind === "text");
  if (kind === "image") {
    return !!sniffMediaType(bytes)?.startsWith("image/") ||
      !isReadableText(bytes) && IMAGE_EXTENSIONS.includes(extensionByContent(bytes) ?? "");
  }
  const isPemBlock = kind === "pem" && value?.child.label !== undefined;
  return isPemBlock || viewOfContent(bytes, found.size).type === KINDS_BY_TYPE[kind];
}

function matchIn(bytes: Uint8Array, patterns: readonly RegExp[]): Match | undefined {
  const text = decodeUtf8(bytes);
  for (const pattern of patterns) {
    const found = pattern.exec(text);
    if (!found) continue;
    const [start, end] = [found.index, found.index + Math.min(found[0].length, MAX_MATCH_SHOWN)];
    const before = text.slice(Math.max(0, start - SHOWN_BEFORE), start).split(BOUNDARY).pop()!;
    const [after] = text.slice(end, end + SHOWN_AFTER).split(BOUNDARY);
    return {
      before: (start > before.length ? "…" : "") + before,
      text: text.slice(start, end),
      after: after + (text.slice(end + after.length, end + after.length + 3).trim() ? "…" : ""),
    };
  }
}

/** The content is tried first, and then each layer around it that is text. */
function matchOf({ bytes, value }: Placed, patterns: readonly RegExp[]): Match | undefined {
  const steps = value?.content.steps ?? [];
  const around = steps.length
    ? [value!.bytes(), ...steps.slice(0, -1).map((step) => step.bytes)]
    : [];
  for (const layer of [bytes, ...around.filter(isReadableText).reverse()]) {
    const match = matchIn(layer, patterns);
    if (match) return match;
  }
}

/** Beside a match may stand a private key, of which no row shows more than was asked for. */
function withoutKey(match: Match | undefined, found: Placed): Match | undefined {
  const view = match && viewOfFound(found);
  return view?.isWorded ? { before: "", text: match!.text, after: ` in: ${view.preview}` } : match;
}

/** Takes the values of one text, in order. */
export class Filter {
  /** For each value around the next one, the depth that it was kept at. */
  private keptDepths: (number | undefined)[] = [];

  /** `onUnsure` is told of a value that did not match, but could be searched only in part. */
  constructor(private criteria: Criteria, private onUnsure: (found: Placed) => void) {}

  /** A value whose holder was dropped takes that one's place in the list. */
  keep(found: Placed): Kept | undefined {
    const { criteria: { patterns, kinds, minSize }, keptDepths } = this;
    if (!patterns.length && !kinds && !minSize) return found;
    keptDepths[found.depth] = undefined;
    if (found.size < minSize || kinds?.every((kind) => !isOfKind(found, kind))) return undefined;
    const match = patterns.length ? withoutKey(matchOf(found, patterns), found) : undefined;
    if (patterns.length && !match) {
      if (found.limit) this.onUnsure(found);
      return undefined;
    }
    const depth = keptDepths[found.depth] = (keptDepths[found.depth - 1] ?? -1) + 1;
    if (depth) return { ...found, match, depth };
    return {
      ...found,
      match,
      depth,
      layers: [...found.outerLayers, ...found.layers],
      outerLayers: [],
    };
  }
}
