// `decode` must never take half of a damaged or shortened value. So it takes a found one only where
// what stands to each side is plainly not more of it.
import { base64 } from "../../codecs/base64/presets.ts";
import { decodeUtf8, unitsToString } from "../../engine/utf8.ts";
import { isIdentifier } from "../../formats/continuation.ts";
import { parseJson } from "../../formats/json_fields.ts";
import { sniffMediaType } from "../../formats/sniff.ts";
import { textAtStart, textOf } from "../content.ts";
import { isDer } from "./evidence.ts";
import { isUsualWidth } from "../shape.ts";
import { randomBits } from "./randomness.ts";

const LOOK = 400;
const CLOSERS: Record<string, string> = {
  '"': '"',
  "'": "'",
  "`": "`",
  ">": "<",
  "(": ")",
  "[": "]",
  "“": "”",
};
// What says that a value starts here. It may stand after an opening quote.
const INTRODUCTION =
  /(?:data:[^,\s]{0,200};base64,|\b(?:Basic|Bearer|Negotiate|NTLM) +|\bbase64:|\bsha\d+-|\b0x)$/;

/** `likely`: only a word stands beside it, which by a small chance is more of the value. */
export type Edge = "proven" | "likely" | "unproven";

const FILE_ENDS: Record<string, RegExp> = {
  "image/png": /IEND.{4}$/s,
  "image/jpeg": /\xff\xd9$/,
  "application/pdf": /%%EOF\s*$/,
};

interface Value {
  start: number;
  end: number;
  bytes: Uint8Array;
}

/** Whether symbols are a word, a name or a number. */
function isOtherText(symbols: string): boolean {
  const word = symbols.replace(/^[-+/]+|[-/]+$/g, "");
  if (/^[\d-]*(?:T?\d+Z?)?$/.test(word)) return true;
  if (!/[aeiouy]/i.test(word) || /AA|\+/.test(word) || word.length > 60) return false;
  if (word.length < 5) return /^(?:[A-Z]?[a-z]+|[A-Z]+)$/.test(word) && randomBits(word) < 2;
  return randomBits(word) < (/^(?:[A-Z]?[a-z_-]+|[A-Z_]+)\d*$/.test(word) ? 3 : -4);
}

function isRandom(token = ""): boolean {
  return token.length >= 12 && randomBits(token) > 6 && /[a-z]/.test(token) && /[A-Z]/.test(token);
}

/** Whether symbols from the start of a group on decode to text, as more of a text value would. */
function readsAsText(symbols: string): boolean {
  const groups = symbols.slice(0, symbols.length % 4 === 1 ? -1 : undefined).replace(/[-_]/g, "/");
  return textOf(base64.decode(groups), false, "utf-8") !== undefined;
}

/** Whether the content shows its own start and end. */
function isSelfContained(bytes: Uint8Array): boolean {
  const isFile = FILE_ENDS[sniffMediaType(bytes) ?? ""]?.test(unitsToString(bytes.subarray(-12)));
  return isFile || isDer(bytes) ||
    (bytes[0] === 0x7b || bytes[0] === 0x5b) && !!parseJson(decodeUtf8(bytes));
}

/** Whether more than a stray character parts a value from a word: a comment's mark, a fence, a rule. */
function isApart(gap: string, token: string, further: string | undefined): boolean {
  const isWide = /\S.*\S|\n\s*\n|\s\S+\s/s.test(gap) && gap.length > 2;
  return isWide && (isOtherText(token) || token.length < 3) && token.length < 20 &&
    !isRandom(further);
}

/** Whether the value's line and one nearby look like two of a wrapped text that were not joined. */
function mayBeOneLine(before: string, value: string, after: string): boolean {
  const runs = (text: string): string[] => text.match(/[\w+/-]{8,}/g) ?? [];
  const isFull = (run = ""): boolean =>
    [0, 1].some((marks) => isUsualWidth(run.length - marks)) && !isOtherText(run);
  const lastLine = /[\w+/-]*$/.exec(value.slice(-100))![0];
  return isFull(lastLine) &&
      (runs(after.slice(0, 120)).some((run) => !isOtherText(run)) ||
        /\.\.\.|…|trunc/.test(after.slice(0, 40))) ||
    isFull(runs(before.slice(-200).replace(/[\w+/-]+=+(?![\w+/])/g, "")).pop());
}

/** By the token next to a value, and the one beyond that. */
function byNeighbours(token: string, further: string | undefined, isText: boolean): Edge {
  if (isRandom(further) || !isOtherText(token)) return "unproven";
  // More of a text value would be text too.
  if (isText && !readsAsText(token)) return "proven";
  if (isText && token.length > 20) return "unproven";
  // A few letters may be anything, so they count as a word only in a row of words.
  return token.length > 6 || /^\d{2,}Z?$/.test(token) || !!further && isOtherText(further)
    ? "likely"
    : "unproven";
}

function startOf(before: string, isText: boolean): Edge {
  const [glued, gap, token = "", outerGap = "", further] = before.split(/([^\w+/-]+)/).reverse();
  // After a part of a path or a prefix, whose end the scanner has only guessed.
  if (glued || !gap) return glued ? "unproven" : "proven";
  if (/\.\.|…/.test(gap) || !/[\s=:,;|]$/.test(gap)) return "unproven";
  if (!token || /^--?[a-z]+(?:-[a-z]+)*$/i.test(token) && gap === " " && isOtherText(token)) {
    return "proven";
  }
  if (/^["']?[ \t]*(?:[:=]|=>|::)\s*(?:[|>][-+]?\s+)?$/.test(gap)) {
    return isIdentifier(token) && !isRandom(token) || isOtherText(token) ? "proven" : "unproven";
  }
  if (isApart(gap, token, further)) return "proven";
  // The token may be the value's own start, after what opened it.
  const wasOpened = /(?:[="']|>\n\s*)$/.test(outerGap) || further === "base64";
  return wasOpened && gap.length === 1 ? "unproven" : byNeighbours(token, further, isText);
}

function endOf(after: string, isText: boolean): Edge {
  const [, gap, token, next, further] = /^([^\w+/-]*)([\w+/-]*)([^\w+/-]*)([\w+/-]*)/.exec(after)!;
  if (!gap) return token ? "unproven" : "proven";
  const isShortened = /^\s*(?:[[(<]\s*)?(?:\.\.|…)/.test(gap) ||
    /^\s*[[(<]$/.test(gap) && /^(?:truncated|snip|cut|more)/i.test(token);
  if (isShortened || !/^(?:\s+(?!=)|[,;|&"')\]}<]|[.!?](?:\s|$))/.test(gap)) return "unproven";
  if (!token) return "proven";
  if (isApart(gap, token, further)) return "proven";
  if (!/^[=:]/.test(next)) return byNeighbours(token, further, isText);
  const isName = isIdentifier(token) &&
    (next[0] === ":" || /^=["']/.test(next) || next === "=" && !!further);
  return isName ? "proven" : "unproven";
}

function weakerEdge(text: string, { start, end, bytes }: Value): Edge {
  const written = text.slice(Math.max(0, start - LOOK), start);
  const before = written.replace(INTRODUCTION, "");
  const after = text.slice(end, end + LOOK);
  const isPadded = text[end - 1] === "=" && !/^[=\w+/]/.test(after);
  if (/\?[Bb]\?$/.test(before) && after.startsWith("?=")) return "proven";
  const opener = before.trimEnd().slice(-1);
  // A ">" that is no tag's end is a prompt or a quoted line.
  const opens = opener === ">"
    ? /<[^<>]*>\s*$/.test(before)
    : opener in CLOSERS && opener === before.slice(-1);
  if (opens && after.trimStart()[0] === CLOSERS[opener]) {
    const isOneOfLiterals = /^\s*["']\s*(?:[+.]\s*)?["'][\w+/]/.test(after) ||
      /[\w+/]["']\s*[+.]?\s*["']$/.test(before);
    return isOneOfLiterals ? "unproven" : "proven";
  }
  if (opens && !isPadded) return "unproven";
  if (isSelfContained(bytes)) return "proven";
  const isText = textAtStart(bytes, 256) !== undefined;
  const edges = [
    opens && !/[\w+/]{2}.$/.test(before.trimEnd()) || before !== written
      ? "proven"
      : startOf(before, isText),
    isPadded ? "proven" : endOf(after, isText),
  ];
  return (["unproven", "likely"] as const).find((edge) => edges.includes(edge)) ?? "proven";
}

/** How sure the weaker of a value's two edges is. */
export function edgesOf(text: string, value: Value): Edge {
  const { start, end, bytes } = value;
  const edge = weakerEdge(text, value);
  const around = [
    text.slice(Math.max(0, start - LOOK), start),
    text.slice(start, end),
    text.slice(end, end + LOOK),
  ] as const;
  return edge === "proven" && mayBeOneLine(...around) && !isSelfContained(bytes) ? "likely" : edge;
}
