// What the scanner finds, as a layer: the last resort for a text that no wrapper explains.
import { bytesToString } from "../../engine/charset.ts";
import { traitsOf } from "../../engine/known_codecs.ts";
import type { Codec } from "../../engine/types.ts";
import { Excerpt } from "../../formats/excerpt.ts";
import { isWordLike } from "../../formats/names.ts";
import type { Remark } from "../../formats/problem.ts";
import { textAtStart } from "../content.ts";
import { isBase64 } from "../families.ts";
import { asBase64 } from "../scanner/evidence.ts";
import { isSameFamily } from "../find/finder.ts";
import { randomBits } from "../scanner/randomness.ts";
import { Scanner, type Span } from "../scanner/scanner.ts";
import type { Child, Layer } from "../layer.ts";
import { knownReader } from "../body/whole_reader.ts";
import { UNVERIFIED } from "./credentials.ts";

// How many encoded values deep a name is looked for.
const MAX_SEARCH_DEPTH = 4;
const UNCERTAIN_EDGES: Remark = {
  reason: "the text beside the value leaves some doubt where it starts and ends",
};
const UNPROVEN = "nothing proves where this value starts and ends: it may be damaged or cut short";

function spansIn(text: string, codec: Codec, asked?: string): Span[] {
  if (text.length < 8) return [];
  return [...new Scanner({ asked, provesEdges: true }).end(text)]
    .filter((span) => isSameFamily(codec, span.codec));
}

function childOf(
  source: Excerpt,
  { start, end, name, bytes, edges, part }: Span,
  index: number,
): Child {
  const text = source.slice(start.index, end);
  return {
    key: name ?? `#${index + 1}`,
    text,
    encoded: true,
    openReader: () => knownReader(bytes),
    fault: edges !== "unproven" ? undefined : () => text.problem("ambiguous", 0, UNPROVEN),
    doubt: part ? UNVERIFIED : edges === "likely" ? UNCERTAIN_EDGES : undefined,
  };
}

/** The values with a name, also those inside other values. */
export function valuesNamed(source: Excerpt, codec: Codec, name: string, depth = 0): Child[] {
  return spansIn(source.text, codec, name).flatMap((span, index) => {
    const isNamed = span.name === name || !!span.part && span.part === name;
    if (isNamed) return [{ ...childOf(source, span, index), key: name }];
    const inside = depth < MAX_SEARCH_DEPTH && span.edges !== "unproven"
      ? bytesToString(span.bytes, "utf-8")
      : undefined;
    const origin = (): number => source.origin(span.start.index);
    return inside === undefined
      ? []
      : valuesNamed(new Excerpt(inside, origin), codec, name, depth + 1);
  });
}

/** The values that the scanner finds, or undefined if none has "proven" or "likely" edges. */
export function foundLayer(source: Excerpt, codec: Codec, asked?: string): Layer | undefined {
  const named = asked === undefined ? [] : valuesNamed(source, codec, asked);
  if (named.length) return { children: named, isFound: true };
  const spans = spansIn(source.text, codec);
  // A value that is the whole text has no surrounding text to remove, so its own error stands.
  const isBare = spans.length === 1 &&
    spans[0].end - spans[0].start.index === source.text.trim().length;
  if (isBare || !spans.some(({ edges }) => edges !== "unproven")) return undefined;
  const [header, payload] = spans;
  if (spans.length !== 2 || !header.part) {
    return { children: spans.map((span, index) => childOf(source, span, index)), isFound: true };
  }
  // The two spans are one JWT's header and payload. Pass the whole token on to the `jwt` wrapper.
  const signature = /^\.[\w-]*/.exec(source.text.slice(payload.end, payload.end + 0x2000))?.[0] ??
    "";
  const text = source.slice(header.start.index, payload.end + signature.length);
  const key = header.name!.replace(/\.?header$/, "") || "#1";
  return { children: [{ key, text, encoded: true }], isFound: true };
}

/** A looser test than the scanner's: a value too short to be found may still be the wanted one. */
function mayBeEncoded(text: string, codec: Codec): boolean {
  if (!isBase64(codec)) return !!text && (!!traitsOf(codec).literal || codec.isValid(text));
  const [, symbols, padding] = /^([\w+/-]+)(=*)$/.exec(text.replace(/\s*\n\s*/g, "")) ?? [];
  const bytes = symbols && asBase64(symbols, padding.length)?.bytes;
  // Padding shows a value that is meant as base64, even if it is damaged.
  if (!bytes) return /[\w+/]={1,2}$/.test(text) && !/[\s&?;]/.test(text);
  const decoded = textAtStart(bytes, 64);
  return !!padding || /^[\s -~]{3}/.test(decoded ?? "") ||
    !isWordLike(symbols) && /[A-Z]/.test(symbols) && /[a-z]/.test(symbols) &&
      randomBits(symbols) > 0;
}

/** Whether a `name=value` may really be the tail of an encoded value that a line end split. */
function mayBeSplitValue({ key, text }: Child): boolean {
  return text.text[0] === ";" ||
    /[a-z]/.test(`${key}`) && /[A-Z]/.test(`${key}`) && randomBits(`${key}`) > 6;
}

/**
 * Up to `most` of a document's values that are or may be encoded. `isSure` says that the scanner
 * found evidence in at least one.
 */
export function encodedAmong(
  children: readonly Child[],
  codec: Codec,
  most: number,
): { encoded: Child[]; isSure: boolean } {
  const encoded: Child[] = [];
  let isSure = false;
  for (const child of children) {
    if (!child.encoded) continue;
    const { text } = child.text;
    const isFound = text.length >= 16 && spansIn(text.slice(0, 0x100000), codec).length > 0;
    isSure ||= isFound;
    if (
      (isFound || child.fault || mayBeSplitValue(child) || mayBeEncoded(text, codec)) &&
      encoded.push(child) === most
    ) {
      break;
    }
  }
  return { encoded, isSure };
}
