// Hex as source code and tools write it: with prefixes, separators and brackets.
import { stringToBytes } from "../../engine/charset.ts";
import type { Excerpt } from "../../formats/excerpt.ts";
import { type Context, isHex, type Wrapper } from "../context.ts";
import { HALF_BYTE } from "../pieces.ts";
import { JOINED } from "../shape.ts";

const PYTHON_ESCAPES: Record<string, string> = {
  n: "\n",
  r: "\r",
  t: "\t",
  "\\": "\\",
  "'": "'",
  '"': '"',
};

/** With an escape in it, `b'…'` is the bytes themselves, and its other characters are no digits. */
export const pythonBytes: Wrapper = {
  name: "Python bytes literal",
  holds: isHex,
  find(source) {
    const literal = /^(?:bytearray\()?b(['"])(.*)\1\)?$/.exec(source.text);
    if (!literal || !literal[2].includes("\\x")) return undefined;
    return () => {
      const start = source.text.indexOf(literal[1]) + 1;
      const piece = new RegExp(`\\\\x[\\da-fA-F]{2}|\\\\[^]?|[^ -~]|${literal[1]}`, "g");
      const binary = literal[2].replace(piece, (escape: string, index: number) => {
        if (escape.length === 4) return String.fromCharCode(parseInt(escape.slice(2), 16));
        return PYTHON_ESCAPES[escape[1]] ??
          source.fail("character", start + index, "this has no place in a Python bytes literal");
      });
      return stringToBytes(binary, "latin1");
    };
  },
};

/** An array in source code, as `xxd -i` writes it. One without `0x` may be in decimal. */
export const byteArray: Wrapper = {
  name: "array",
  holds: isHex,
  find(source, context) {
    const { text } = source;
    const opener = /^(?:[\w ]{1,200}\[\d*\] ?= ?)?[{[](?=\s*0x)/i.exec(text)?.[0];
    const end = opener ? text.indexOf(opener.endsWith("{") ? "}" : "]", opener.length) : -1;
    const trailer = end >= 0 &&
      /^[;,]?(?:\s+unsigned int \w+ = (\d+);)?$/.exec(text.slice(end + 1));
    if (!trailer) return undefined;
    return () => {
      const bytes = context.read(source.slice(opener!.length, end));
      if (trailer[1] && Number(trailer[1]) !== bytes.length) {
        source.fail("length", end, "the array does not have the length that follows it");
      }
      return bytes;
    };
  },
};

const ELLIPSIS = /\.\.|…/;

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
    if (ELLIPSIS.test(separator)) {
      source.fail(
        "length",
        after,
        "the value is shortened: the dots stand for digits that are missing",
      );
    }
    if (separator === "::") {
      source.fail(
        "ambiguous",
        after,
        "this colon has two readings: the zeros of an IPv6 address, or a separator",
      );
    }
    if (!digits) source.fail("character", at, "hex digits are missing here");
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

function readGroups(source: Excerpt, context: Context): Uint8Array {
  const { steps, warnings } = context.findings;
  const { count, prefixed, widest, separator, bareSpace, bareLineEnd } = surveyGroups(source);
  const onlyWrapped = prefixed === 1 && !separator && /^(?:0x|\\x)/i.test(source.text);
  if (!context.join && (separator && bareSpace || prefixed && prefixed < count && !onlyWrapped)) {
    source.fail(
      "ambiguous",
      0,
      "the groups are not all written alike, so they may be several values; --join reads them as one",
    );
  }
  if (separator) steps.add("hex separators");
  if (bareLineEnd && !context.join && (separator || prefixed > 1 && widest > 2)) {
    warnings.add(JOINED);
  } else if (prefixed > 1 && widest > 2) {
    warnings.add("groups of several bytes were read as written, high byte first");
  }
  if (!prefixed && /^[,.;]$/.test(separator ?? "") && !/[a-f]/i.test(source.text)) {
    warnings.add("the groups were read as hex, but could be decimal numbers");
  }
  return context.read(digitsOf(source), { join: true });
}

function notation(name: string, marker: RegExp): Wrapper {
  return {
    name,
    holds: isHex,
    find(source, context) {
      const { text } = source;
      const fits = marker.test(text) && !/[^\da-fx\\\s:,;._…-]|(?:^|[^0\\])x/i.test(text);
      // Skipping is asked for, but it cannot bring back what is missing.
      if (context.ignoreGarbage && fits && !ELLIPSIS.test(text)) {
        return () => context.read(digitsOf(source));
      }
      return fits ? () => readGroups(source, context) : undefined;
    },
  };
}

export const hexPrefixes: Wrapper = /* @__PURE__ */ notation("hex prefixes", /0x|\\x/i);
export const hexSeparators: Wrapper = /* @__PURE__ */ notation("hex separators", /[-:,;._…]/);
