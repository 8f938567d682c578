// Rates how certain a found value's start and end are. `decode` must never take half of a damaged
// or shortened value, so it needs the text on each side to be clearly not part of the value.
import { base64 } from "../../codecs/base64/presets.ts";
import { decodeUtf8, unitsToString } from "../../engine/utf8.ts";
import { isIdentifier } from "../../formats/continuation.ts";
import { parseJson } from "../../formats/json_fields.ts";
import { sniffMediaType } from "../../formats/sniff.ts";
import { textAtStart, textOf } from "../content.ts";
import { isDer } from "./evidence.ts";
import { isUsualWidth } from "../body/shape.ts";
import { randomBits } from "./randomness.ts";

const CONTEXT_LENGTH = 400;
const CLOSERS: Record<string, string> = {
  '"': '"',
  "'": "'",
  "`": "`",
  ">": "<",
  "(": ")",
  "[": "]",
  "“": "”",
};
// A prefix that marks the start of a value. An opening quote may come before it.
const INTRODUCTION =
  /(?:data:[^,\s]{0,200};base64,|\b(?:Basic|Bearer|Negotiate|NTLM) +|\bbase64:|\bsha\d+-|\b0x)$/;

/**
 * How certain an edge is. `likely` means that a word is next to it, which could be more of the
 * value.
 */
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

/** Whether symbols decode to text, as the continuation of a text value would. */
function readsAsText(symbols: string): boolean {
  const groups = symbols.slice(0, symbols.length % 4 === 1 ? -1 : undefined).replace(/[-_]/g, "/");
  return textOf(base64.decode(groups), false, "utf-8") !== undefined;
}

/** Whether the bytes are a complete PNG, JPEG, PDF, DER or JSON document, so none are missing. */
function isSelfContained(bytes: Uint8Array): boolean {
  const isFile = FILE_ENDS[sniffMediaType(bytes) ?? ""]?.test(unitsToString(bytes.subarray(-12)));
  return isFile || isDer(bytes) ||
    "{[".includes(String.fromCharCode(bytes[0])) && !!parseJson(decodeUtf8(bytes));
}

/**
 * Whether the `gap` between a value and the next `token` is a real separator, such as a comment
 * mark, a code fence or a blank line, and not one stray character. `further` is the token after
 * that.
 */
function isApart(gap: string, token: string, further: string | undefined): boolean {
  const isWide = /\S.*\S|\n\s*\n|\s\S+\s/s.test(gap) && gap.length > 2;
  return isWide && (isOtherText(token) || token.length < 3) && token.length < 20 &&
    !isRandom(further);
}

/**
 * Whether the value looks like one line of a wrapped text whose other lines were not joined to it.
 */
function mayBeUnjoinedLine(before: string, value: string, after: string): boolean {
  const runs = (text: string): string[] => text.match(/[\w+/-]{8,}/g) ?? [];
  const isFull = (run = ""): boolean =>
    [0, 1].some((marks) => isUsualWidth(run.length - marks)) && !isOtherText(run);
  const lastLine = /[\w+/-]*$/.exec(value.slice(-100))![0];
  return isFull(lastLine) &&
      (runs(after.slice(0, 120)).some((run) => !isOtherText(run)) ||
        /\.\.\.|…|trunc/.test(after.slice(0, 40))) ||
    isFull(runs(before.slice(-200).replace(/[\w+/-]+=+(?![\w+/])/g, "")).pop());
}

/** Rates an edge by the `token` next to the value, and the `further` token beyond it. */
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

function startEdge(before: string, isText: boolean): Edge {
  const [attached, gap, token = "", outerGap = "", further] = before.split(/([^\w+/-]+)/).reverse();
  // Symbols touch the value, as a path or prefix does, so the scanner has only guessed its start.
  if (attached || !gap) return attached ? "unproven" : "proven";
  if (/\.\.|…/.test(gap) || !/[\s=:,;|]$/.test(gap)) return "unproven";
  // Nothing comes before the value, or an option such as `--key`.
  if (!token || /^--?[a-z]+(?:-[a-z]+)*$/i.test(token) && gap === " " && isOtherText(token)) {
    return "proven";
  }
  // The value is assigned to the token: `key=`, `"key": `, `key => ` or YAML's `key: |`.
  if (/^["']?[ \t]*(?:[:=]|=>|::)\s*(?:[|>][-+]?\s+)?$/.test(gap)) {
    return isIdentifier(token) && !isRandom(token) || isOtherText(token) ? "proven" : "unproven";
  }
  if (isApart(gap, token, further)) return "proven";
  // In `key=abc defg`, "abc" may be the value's real start, split off by one damaged character.
  const wasOpened = /(?:[="']|>\n\s*)$/.test(outerGap) || further === "base64";
  return wasOpened && gap.length === 1 ? "unproven" : byNeighbours(token, further, isText);
}

function endEdge(after: string, isText: boolean): Edge {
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
  const written = text.slice(Math.max(0, start - CONTEXT_LENGTH), start);
  const before = written.replace(INTRODUCTION, "");
  const after = text.slice(end, end + CONTEXT_LENGTH);
  const isPadded = text[end - 1] === "=" && !/^[=\w+/]/.test(after);
  // A mail header's encoded word: `=?UTF-8?B?…?=`.
  if (/\?[Bb]\?$/.test(before) && after.startsWith("?=")) return "proven";
  const opener = before.trimEnd().slice(-1);
  // A ">" that is no tag's end is a prompt or a quoted line.
  const opens = opener === ">"
    ? /<[^<>]*>\s*$/.test(before)
    : opener in CLOSERS && opener === before.slice(-1);
  if (opens && after.trimStart()[0] === CLOSERS[opener]) {
    // Concatenated string literals, as in `"abc" + "def"`, may each hold only part of the value.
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
      : startEdge(before, isText),
    isPadded ? "proven" : endEdge(after, isText),
  ];
  return (["unproven", "likely"] as const).find((edge) => edges.includes(edge)) ?? "proven";
}

/** How sure the weaker of a value's two edges is. */
export function edgesOf(text: string, value: Value): Edge {
  const { start, end, bytes } = value;
  const edge = weakerEdge(text, value);
  const around = [
    text.slice(Math.max(0, start - CONTEXT_LENGTH), start),
    text.slice(start, end),
    text.slice(end, end + CONTEXT_LENGTH),
  ] as const;
  return edge === "proven" && mayBeUnjoinedLine(...around) && !isSelfContained(bytes)
    ? "likely"
    : edge;
}
