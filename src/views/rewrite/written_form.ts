// Writes new bytes as a found value was written: its lines, what stands between them, its escapes.
import { base64 } from "../../codecs/base64/presets.ts";
import { crc24 } from "../../formats/pem/armour.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { MAX_PREFIX, prefixOf } from "../../tree/scanner/lines.ts";
import { matchEnd } from "../../tree/scanner/symbols.ts";
import { inLines, symbolsLike } from "../../tree/symbol_style.ts";
import type { Value } from "../../tree/value.ts";
import type { Edit } from "./edits.ts";

// The symbols that some formats escape.
const SPECIAL = ["+", "/", "="];
const PGP_CHECKSUM = /^((?:\s|\\[rn])+=)[\w+/]{4}/;

/** The scanner counts padding that has run on to the next line as part of the line above. */
function splitAtPadding(line: Excerpt): Excerpt[] {
  const { text } = line;
  const end = matchEnd(/[\w+/-]*=*/y, text, 0);
  const padding = text.slice(end).search(/=+$/);
  return padding < 0 ? [line] : [line.slice(0, end), line.slice(end + padding)];
}

/** Splits a line where the text has something between its symbols, such as a soft line break. */
function splitAtGaps(line: Excerpt): Excerpt[] {
  const [start, end] = line.range;
  if (end - start === line.text.length) return [line];
  const cuts = Array.from(line.text).flatMap((_, at) =>
    at && line.origin(at) > line.origin(at, true) ? at : []
  );
  return [0, ...cuts].map((from, at) => line.slice(from, cuts[at]));
}

/** How each special symbol is written: as it was, else as the others were, else as its place needs. */
function escapesOf(
  text: string,
  lines: readonly Excerpt[],
  gaps: readonly string[],
): Map<string, string> {
  const escapes = new Map<string, string>();
  for (const symbol of SPECIAL) {
    const line = lines.find(({ text }) => text.includes(symbol));
    const at = line?.text.indexOf(symbol) ?? 0;
    if (line) escapes.set(symbol, text.slice(...line.slice(at, at + 1).range));
  }
  const before = prefixOf(text, lines[0].origin(0));
  const percent = /%(?:25)*(?=[23])/.exec(Array.from(escapes.values()).join(""))?.[0] ??
    (/[?&][\w.-]+=$/.test(before) && escapes.get("+") !== "+" ? "%" : undefined);
  const isQuotedPrintable = gaps.some((gap) => /^=\r?\n/.test(gap)) || before.includes("=3D");
  for (const symbol of SPECIAL.filter((symbol) => !escapes.has(symbol))) {
    const code = symbol.charCodeAt(0).toString(16).toUpperCase();
    if (percent) escapes.set(symbol, percent + code);
    else if (isQuotedPrintable && symbol === "=") escapes.set(symbol, "=3D");
  }
  return escapes;
}

/** The symbols that a value's new bytes take, and the edits that write them into the text around it. */
export function writtenLike(
  value: Value,
  bytes: Uint8Array,
  text: string,
): { symbols: string; edits: Edit[] } {
  const { codec, range: [start, end], child: { found, label } } = value;
  const own = found!.write?.(bytes);
  if (own !== undefined) return { symbols: own, edits: [{ start, end, text: own }] };
  const lines = found!.lines().flatMap(splitAtPadding).flatMap(splitAtGaps);
  const old = lines.map((line) => line.text).join("").replace(/=[^]*/, "=");
  const symbols = symbolsLike(old, codec, bytes, text[start - 1] === "/");
  const widths = lines.map((line) => line.text.length);
  const gaps = lines.slice(1).map((line, at) => text.slice(lines[at].range[1], line.range[0]));
  const escapes = escapesOf(text, lines, gaps);
  // One short line does not show that its format wraps, but what leads to it shows how.
  const [lead] =
    /(?:\r?\n|(?:\\r)?\\n)[ \t]*$/.exec(text.slice(Math.max(0, start - MAX_PREFIX), start)) ?? [];
  if (!gaps.length && lead && found!.width && widths[0] <= found!.width) {
    widths[0] = found!.width;
    gaps.push(lead);
  }
  const escape = (line: string): string =>
    line.replace(/[+/=]/g, (symbol) => escapes.get(symbol) ?? symbol);
  const edits = [{ start, end, text: inLines(symbols, widths, gaps, escape) }];
  const checksum = label?.startsWith("PGP ") &&
    PGP_CHECKSUM.exec(text.slice(end, end + MAX_PREFIX));
  if (checksum) {
    const crc = crc24(bytes);
    const written = escape(base64.encode([crc >> 16 & 255, crc >> 8 & 255, crc & 255]));
    edits.push({ start: end + checksum[1].length, end: end + checksum[0].length, text: written });
  }
  return { symbols, edits };
}
