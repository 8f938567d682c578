// `decode` must never take half of a damaged or shortened value. So it takes a found one only where
// what stands to each side is plainly not more of it.
import { decodeUtf8 } from "../../engine/utf8.ts";
import { isIdentifier } from "../../formats/continuation.ts";
import { parseJson } from "../../formats/json_fields.ts";
import { isWordLike } from "../../formats/names.ts";
import { textOf } from "../content.ts";
import { isDer } from "./evidence.ts";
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
  "?": "?",
};
// What says that a value starts here. It may stand after an opening quote.
const INTRODUCTION =
  /(?:data:[^,\s]{0,200};base64,|\b(?:Basic|Bearer|Negotiate|NTLM) +|\bbase64:|\bsha\d+-|\b0x)$/;

interface Value {
  start: number;
  end: number;
  bytes: Uint8Array;
}

/** Whether the symbols next to a value are a word, a name or a number. A few letters may be anything. */
function isOtherText(symbols: string, trustsShort: boolean): boolean {
  const word = symbols.replace(/^[-+/]+|[-/]+$/g, "");
  if (word.length < 5) return !word || trustsShort && /^(?:[A-Z]?[a-z]+|[A-Z]+|\d+)$/.test(word);
  return /^[\d-]+$/.test(word) || isWordLike(word) && randomBits(word) < 8 ||
    word.length < 60 && randomBits(word) < (isIdentifier(word) ? 4 : 0);
}

/** Whether the content shows its own start and end. */
function isSelfContained(bytes: Uint8Array): boolean {
  return isDer(bytes) || (bytes[0] === 0x7b || bytes[0] === 0x5b) && !!parseJson(decodeUtf8(bytes));
}

function startsHere(before: string, isText: boolean): boolean {
  const [, symbols, gap] = /([\w+/-]*)([^\w+/-]*)$/.exec(before)!;
  // After a name, or a part of a path or a prefix, whose end the scanner has only guessed.
  if (!gap) return !symbols;
  if (/\.\.|…/.test(gap) || !/[\s=:,;|]$/.test(gap)) return false;
  const isAssigned = /^["']?[ \t]*(?:[:=]|=>|::)\s*(?:[|>][-+]?\s+)?$/.test(gap);
  if (isAssigned) return isIdentifier(symbols.replace(/^-+/, "")) || isOtherText(symbols, true);
  return gap.trim().length > 1 && !/^[^\n]*[*!~^]/.test(gap) ||
    isOtherText(symbols, isText || /\s\S+$/.test(before.slice(0, -gap.length)));
}

function endsHere(after: string, isText: boolean): boolean {
  const [, gap, symbols, next] = /^([^\w+/-]*)([\w+/-]*)([^]?)/.exec(after)!;
  if (!gap) return !symbols;
  if (
    !/^(?:[\s,;|&"')\]}<]|[.!?](?:\s|$))/.test(gap) ||
    /^\s*(?:\.\.|…|=|[[(<]\s*(?:\.\.|…))/.test(gap)
  ) return false;
  if (/^\s*[[(<]$/.test(gap) && /^(?:truncated|snip|cut|more)/i.test(symbols)) return false;
  const isName = /[=:]/.test(next) && isIdentifier(symbols) &&
    /^[=:]+[^\s=]|^:/.test(after.slice(gap.length + symbols.length));
  return isName || isOtherText(symbols, isText);
}

export function hasProvenEdges(text: string, { start, end, bytes }: Value): boolean {
  const written = text.slice(Math.max(0, start - LOOK), start);
  const before = written.replace(INTRODUCTION, "");
  const after = text.slice(end, end + LOOK);
  const isPadded = text[end - 1] === "=";
  const opener = before.trimEnd().slice(-1);
  // A ">" that is no tag's end is a prompt or a quoted line.
  const opens = opener === ">"
    ? /<[^<>]*>\s*$/.test(before)
    : opener in CLOSERS && opener === before.slice(-1);
  if (opens && opener !== "?" || before.endsWith("?B?")) {
    const neighbour = /([\w+/-]*).\s*$/s.exec(before)![1];
    const closes = after.trimStart()[0] === CLOSERS[opener];
    if (closes) {
      return !/^\s*["']\s*(?:[+.]\s*)?["'][\w+/]/.test(after) &&
        !/[\w+/]["']\s*[+.]?\s*["']$/.test(before);
    }
    if (!isPadded || !/^[;,& ]/.test(after) || neighbour.length > 1) return false;
  }
  if (isSelfContained(bytes)) return true;
  const isText = textOf(bytes.subarray(0, 256), bytes.length <= 256, "utf-8") !== undefined;
  const starts = opens || before !== written || startsHere(before, isText);
  return starts && (isPadded && !/^(?:=|[\w+/])/.test(after) || endsHere(after, isText));
}
