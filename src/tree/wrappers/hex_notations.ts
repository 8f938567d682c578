// Hex as source code and tools write it: with prefixes, separators and brackets.
import type { Excerpt } from "../../text/excerpt.ts";
import type { Remark } from "../../text/problem.ts";
import { isHex } from "../families.ts";
import { around, type Layer, type Proof, type Wrapper } from "./wrapper.ts";
import { HALF_BYTE } from "../body/pieces.ts";
import { JOINED } from "../body/shape.ts";

const PYTHON_ESCAPES: Record<string, string> = {
  n: "\n",
  r: "\r",
  t: "\t",
  "\\": "\\",
  "'": "'",
  '"': '"',
};

/** The proof for bare hex digits that were taken out of a notation. */
export const DIGITS: Proof = { oneValue: true, flat: true };

/** The two hex digits of one character or escape in a Python bytes literal. */
function digitsOfByte(piece: string): string | undefined {
  if (piece.length === 4) return piece.slice(2);
  const character = piece[0] === "\\" ? PYTHON_ESCAPES[piece[1]] : /[ -~]/.exec(piece)?.[0];
  return character?.charCodeAt(0).toString(16).padStart(2, "0");
}

/**
 * A Python literal with a `\x` escape is the bytes themselves, not hex digits: `b'\x00a'` is
 * `0061`.
 */
export const pythonBytes: Wrapper = {
  name: "Python bytes literal",
  kind: "value",
  holds: isHex,
  open(source) {
    const literal = /^(?:bytearray\()?b(['"])(.*)\1\)?$/.exec(source.text);
    if (!literal || !literal[2].includes("\\x")) return undefined;
    const start = source.text.indexOf(literal[1]) + 1;
    const content = source.slice(start, start + literal[2].length);
    const piece = /\\x[\da-fA-F]{2}|\\?[^]/g;
    for (const { 0: found, index } of content.text.matchAll(piece)) {
      if (found === literal[1] || digitsOfByte(found) === undefined) {
        content.fail("character", index!, "this has no place in a Python bytes literal");
      }
    }
    return around(content.replace(piece, (found) => digitsOfByte(found)!), { proof: DIGITS });
  },
};

/** An array in source code, as `xxd -i` or Go's `%#v` writes it. One without `0x` may be in decimal. */
export const byteArray: Wrapper = {
  name: "array",
  kind: "value",
  holds: isHex,
  open(source) {
    const { text } = source;
    const opener = /^(?:[\w ]{1,200}\[\d*\] ?= ?|\[\](?:byte|uint8))?[{[](?=\s*0x)/i.exec(text)
      ?.[0];
    const end = opener ? text.indexOf(opener.endsWith("{") ? "}" : "]", opener.length) : -1;
    const trailer = end >= 0 &&
      /^[;,]?(?:\s+unsigned int \w+ = (\d+);)?$/.exec(text.slice(end + 1));
    if (!trailer) return undefined;
    return around(source.slice(opener!.length, end), {
      verify(_bytes, size) {
        if (trailer[1] && Number(trailer[1]) !== size) {
          source.fail("length", end, "the array does not have the length that follows it");
        }
      },
    });
  },
};

export const ELLIPSIS = /\.\.|…/;
export const SHORTENED = "the value is shortened: the dots stand for digits that are missing";

function digitsOf(source: Excerpt): Excerpt {
  return source.replace(/0x|\\x|[-:,;._]/gi, () => "");
}

interface Groups {
  count: number;
  prefixed: number;
  widest: number;
  separator?: string;
  /** Whether a space alone, or a line end alone, parts two groups. */
  bareSpace: boolean;
  bareLineEnd: boolean;
}

/** Checks that whole bytes stand between the separators, and that those are all the same. */
function surveyGroups(source: Excerpt): Groups {
  const { text } = source;
  const groups: Groups = { count: 0, prefixed: 0, widest: 0, bareSpace: false, bareLineEnd: false };
  const group = /(0x|\\x)?([\da-f]*)(\s*)([-:,;._…]*)\s*/iy;
  for (let at = 0; at < text.length; at = group.lastIndex) {
    group.lastIndex = at;
    const [, prefix, digits, space, separator] = group.exec(text)!;
    const after = at + (prefix ?? "").length + digits.length + space.length;
    if (ELLIPSIS.test(separator)) source.fail("length", after, SHORTENED);
    if (separator === "::") {
      source.fail(
        "ambiguous",
        after,
        "this colon has two readings: the zeros of an IPv6 address, or a separator",
      );
    }
    if (!digits) source.fail("character", at, "hex digits are missing here");
    if (/ $/.test(space) && separator === "-" && /[\da-f]/i.test(text[after + 1] ?? "")) {
      source.fail("ambiguous", after, "this may be a minus sign, and the numbers decimal");
    }
    if (digits.length % 2) source.fail("ambiguous", at, HALF_BYTE);
    if (separator.length > 1 || separator && separator !== (groups.separator ??= separator)) {
      source.fail("ambiguous", after, "the separators differ, so they may mean more than spacing");
    }
    if (!separator && space) groups[/[\r\n]/.test(space) ? "bareLineEnd" : "bareSpace"] = true;
    groups.count++;
    if (prefix) groups.prefixed++;
    groups.widest = Math.max(groups.widest, digits.length);
  }
  return groups;
}

function openGroups(source: Excerpt, join: boolean): Layer {
  const { count, prefixed, widest, separator, bareSpace, bareLineEnd } = surveyGroups(source);
  // One prefix at the very start covers all the groups, as when a long value is wrapped.
  const onlyWrapped = prefixed === 1 && !separator && /^(?:0x|\\x)/i.test(source.text);
  if (!join && (separator && bareSpace || prefixed && prefixed < count && !onlyWrapped)) {
    const reason = "the groups are not all written alike, so they may be several values";
    source.fail("ambiguous", 0, reason, [{ join: true }]);
  }
  const doubts: Remark[] = [];
  if (bareLineEnd && !join && (separator || prefixed > 1 && widest > 2)) doubts.push(JOINED);
  else if (prefixed > 1 && widest > 2) {
    doubts.push({ reason: "groups of several bytes were read as written, high byte first" });
  }
  if (!prefixed && /^[,.;]$/.test(separator ?? "") && !/[a-f]/i.test(source.text)) {
    doubts.push({ reason: "the groups were read as hex, but could be decimal numbers" });
  }
  const step = separator && "hex separators";
  return { ...around(digitsOf(source), { proof: DIGITS, step }), doubts };
}

function notation(name: string, marker: RegExp, lateSign: RegExp): Wrapper {
  return {
    name,
    kind: "value",
    holds: isHex,
    lateSign,
    open(source, { ignoreGarbage, join }) {
      const { text } = source;
      if (!marker.test(text) || /[^\da-fx\\\s:,;._…-]|(?:^|[^0\\])x/i.test(text)) return undefined;
      // `ignoreGarbage` skips the checks, except for an ellipsis, which means that digits are
      // missing.
      if (ignoreGarbage && !ELLIPSIS.test(text)) return around(digitsOf(source));
      return openGroups(source, !!join);
    },
  };
}

const PREFIX = /0x|\\x/i;

export const hexPrefixes: Wrapper = /* @__PURE__ */ notation("hex prefixes", PREFIX, PREFIX);
export const hexSeparators: Wrapper = /* @__PURE__ */ notation(
  "hex separators",
  /[-:,;._…]/,
  ELLIPSIS,
);
