// Turns joined lines of symbols into a child of the tree, if they are a value.
import { base64 } from "../../codecs/base64/presets.ts";
import { isInHunk } from "../../formats/diff/diff.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { USUAL_WIDTHS } from "../../text/lines.ts";
import { isOtherText, isWordLike } from "../../text/names.ts";
import { SPARE_BITS } from "../body/pieces.ts";
import { isComplete, isReadableText } from "../content.ts";
import type { Child, Warning } from "../wrappers/wrapper.ts";
import { captionOf } from "./captioning.ts";
import type { Declaration } from "./declarations.ts";
import { Edges } from "./edges.ts";
import { closerFor } from "./enclosure.ts";
import { judge, type Judged, type Judging } from "./evidence.ts";
import type { Extent } from "./joining.ts";
import { symbolsOf, WIDE_LINE, widthOf } from "./lines.ts";
import { nameBefore } from "./naming.ts";
import { asBase64, matchEnd } from "./symbols.ts";

const UNSURE_AFFIX: Warning = { reason: "what was taken for a path or a prefix may belong to it" };

/** The value that a declaration points to, unless the symbols there show it to be mistaken. */
function asDeclared(
  text: string,
  extent: Extent,
  symbols: string,
  { force, closer }: Declaration,
): Judged | undefined {
  const { padding, after } = extent.lines[extent.lines.length - 1];
  const read = asBase64(symbols, padding);
  if (!read || force === "standard" && read.codec !== base64) return undefined;
  // A program may hold the first line of a block, with no block after it.
  const isWeak = force === "weak" ||
    closer && symbols.length < WIDE_LINE && matchEnd(closer, text, after) < 0;
  const isEvident = !read.endsOddly &&
    (read.bytes.length > 2 && isReadableText(read.bytes) || padding && !isWordLike(symbols));
  return isWeak && !isEvident
    ? undefined
    : { from: 0, to: symbols.length, ...read, evidence: "declared" };
}

/** What the symbols themselves show to be amiss. */
function doubtAboutSymbols(
  { lines }: Extent,
  symbols: string,
  judged: Judged,
): Warning | undefined {
  const { from, to, codec, evidence, endsOddly } = judged;
  // Two lines of any widths and with no padding may be one line whose symbol became a line end.
  const lacksPadding = lines.length === 2 && !USUAL_WIDTHS.includes(widthOf(lines[0])) &&
    codec === base64 && !lines[lines.length - 1].padding &&
    symbols.length % 4;
  if (endsOddly || lacksPadding) return SPARE_BITS;
  const isWords = (affix: string): boolean => isOtherText(affix) && !/^[-+_]$/.test(affix);
  const isGuess = evidence === "form" &&
    ![symbols.slice(0, from), symbols.slice(to)].every(isWords);
  return isGuess ? UNSURE_AFFIX : undefined;
}

/** The value in some lines. If together they are none, each line may hold its own. */
export function childrenOf(
  written: Excerpt,
  source: Excerpt,
  extent: Extent,
  declaration: Declaration | undefined,
  unpacks: Judging["unpacks"],
): Child[] {
  const { text } = source;
  const { lines, lines: [first] } = extent;
  const { padding, after } = lines[lines.length - 1];
  const symbols = symbolsOf(text, lines);
  const declared = declaration && asDeclared(text, extent, symbols, declaration);
  const isWrapped = lines.length > 2 && widthOf(lines[1]) >= WIDE_LINE && !extent.warning;
  const judged = declared ??
    judge(symbols, padding, { unpacks, hasLines: lines.length > 1, isWrapped });
  if (lines.length > 1 && (judged?.to !== symbols.length || judged.from >= widthOf(first))) {
    return lines.flatMap((line) =>
      childrenOf(written, source, { lines: [line] }, undefined, unpacks)
    );
  }
  if (!judged) return [];
  const { from, to, codec, bytes, evidence } = judged;
  const { headerStart, name, label, charset, mediaType, closer, width, force, isUrl } = declared
    ? declaration
    : {} as Declaration;
  const [start, end] = [first.start + from, to === symbols.length ? after : first.start + to];
  const edges = new Edges(
    text,
    extent,
    bytes,
    closer ?? closerFor(text, headerStart ?? first.start),
  );
  const captioned = captionOf(written, source, headerStart ?? start, end);
  // Content that ends where it says it does has lost nothing.
  const doubt = isComplete(bytes)
    ? undefined
    : !declared && !captioned.isMailPart && edges.doubtAboutStart() || edges.doubtAboutEnd();
  return [{
    key: name ?? nameBefore(text, headerStart ?? start),
    caption: captioned.caption,
    text: source.slice(start, end),
    encoded: true,
    label,
    charset,
    mediaType: mediaType ?? captioned.mediaType,
    found: {
      codec,
      bytes,
      evidence,
      lines: () =>
        lines.map((line) => source.slice(Math.max(start, line.start), Math.min(end, line.after))),
      width,
      urlStart: isUrl ? source.origin(headerStart!) : undefined,
      isSecretKey: force === "standard",
      isInDiff: () => isInHunk(text, start),
      warning: doubt ?? extent.warning ?? doubtAboutSymbols(extent, symbols, judged),
    },
  }];
}
