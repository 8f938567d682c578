// A found value, as every front end describes it.
import { bytesToString } from "../../engine/charset.ts";
import { undoPercents } from "../../text/escapes.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { derSize } from "../../content/file_end.ts";
import { parseJson } from "../../formats/json/fields.ts";
import { printable } from "../../text/printable.ts";
import { SNIFF_BYTES } from "../../content/sniff.ts";
import { describeContent, textOf } from "../../tree/content.ts";
import type { Found } from "../../views/find/found.ts";
import type { Placed } from "../../views/find/listing.ts";
import { MAX_LAYERS } from "../../tree/layers.ts";
import { extensionsOfType } from "../file_types/declared_types.ts";
import { extensionOfDecoded } from "../file_types/decoded_file.ts";
import { extensionOfName } from "../file_types/extension.ts";
import { MAX_INFLATED_MIB, MAX_VALUE_MIB } from "./find.ts";
import { type InContext, keyAround, wordedPreview } from "../previews.ts";
import { formatDate, formatSize } from "../wording.ts";

export interface FoundView {
  /** `"text"`, `"JSON"`, a format such as `"PNG"`, or `"binary"`. */
  type: string;
  /** On one line, and safe for a terminal. */
  preview: string;
  /** Set where the preview describes a certificate or a private key, and is not the value's start. */
  isWorded: boolean;
  layers: string;
  /** A message, if a limit kept the value from being read in full. */
  limit?: string;
}

const TEXT_TYPES: [start: RegExp, type: string][] = [
  [/^\s*-----BEGIN /, "PEM"],
  [/^\s*<(?:!doctype html|html)\b/i, "HTML"],
  [/^\s*<[?A-Za-z][^<>]*>/, "XML"],
];
const LIMITS: Record<string, string> = {
  size: `not read: its text is over ${MAX_VALUE_MIB} MiB`,
  expansion: `not unpacked: it expands to over ${MAX_INFLATED_MIB} MiB`,
  depth: `not opened further: it has over ${MAX_LAYERS} layers`,
};
const MAX_INDENTED = 0x100000;
// A little under the range of `Date`, beyond which `toISOString` throws.
const MAX_DATE_SECONDS = 8e12;
const JWT_DATES: [claim: string, label: string][] = [
  ["iat", "issued"],
  ["nbf", "not valid before"],
  ["exp", "expires"],
];

/** The type and preview of content of `size` bytes, of which `bytes` may be only the start. */
export function viewOfContent(
  bytes: Uint8Array,
  size: number,
): Pick<FoundView, "type" | "preview"> {
  const [sample, whole] = [bytes.subarray(0, SNIFF_BYTES), size <= SNIFF_BYTES];
  const { kind, preview } = describeContent(sample, whole);
  const text = kind === "text" ? textOf(sample, whole, "utf-8") : undefined;
  const type = text === undefined
    ? kind === "binary" && derSize(bytes) === size ? "DER" : kind
    : TEXT_TYPES.find(([start]) => start.test(text))?.[1] ?? kind;
  return { type, preview };
}

export function viewOfFound(found: InContext): FoundView {
  const { bytes, size, layers, limit } = found;
  const { type, preview } = viewOfContent(bytes, size);
  const worded = wordedPreview(bytes, keyAround(found));
  return {
    type,
    preview: worded ?? preview,
    isWorded: worded !== undefined,
    layers: layers.join(" → "),
    limit: limit && LIMITS[limit],
  };
}

/** All of a value as text, if it is text. */
export function textOfFound({ bytes, limit }: Found): string | undefined {
  return limit === "size" ? undefined : textOf(bytes, true, "utf-8");
}

/** Of a URL, the last part of its path, or else its host. Any other label is left as it is. */
function lastPartOf(label: string): string {
  const path = /^[a-z][\w+.-]*:\/\/(?:[^/?#]*@)?([^?#]*)/i.exec(label)?.[1];
  const last = path?.split("/").filter(Boolean).pop();
  return last === undefined ? label : undoPercents(new Excerpt(last)).text;
}

/** A file name for a value, with no character that is special to a file system or a shell. */
export function fileNameOfFound(found: Found): { stem: string; extension: string } {
  const { type } = viewOfContent(found.bytes, found.size);
  // The ranges beyond ASCII keep the letters of other scripts.
  const safe = lastPartOf(found.label ?? found.name ?? "").replace(
    /[^\w.\xc0-\u1fff\u3040-\ud7ff-]+/g,
    "_",
  ).slice(-60)
    .replace(/^[._-]+|[._]+$/g, "");
  const extension = extensionOfDecoded(found.bytes, type, {
    name: safe,
    declared: extensionsOfType(found.mediaType),
  });
  const hasIt = extensionOfName(safe) === extension;
  const name = (hasIt ? safe.slice(0, -extension.length - 1) : safe) || "value";
  // Windows has devices by these names in every folder.
  const isDevice = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i.test(name);
  return {
    stem: isDevice ? `_${name}` : name,
    extension: hasIt ? safe.slice(-extension.length) : extension,
  };
}

/** A JWT's dates, and whether it is in force at `now`. */
export function datesOf({ part, bytes }: Found, now = Date.now()): string[] {
  const claims = part === "payload" && parseJson(bytesToString(bytes, "utf-8") ?? "");
  if (!claims || typeof claims !== "object") return [];
  return JWT_DATES.flatMap(([claim, label]) => {
    const seconds = (claims as Record<string, unknown>)[claim];
    if (typeof seconds !== "number" || Math.abs(seconds) > MAX_DATE_SECONDS) return [];
    const date = formatDate(new Date(seconds * 1000));
    const isPast = seconds * 1000 <= now;
    const state = claim === "exp"
      ? isPast ? " (the token has expired)" : " (the token is still in date)"
      : claim === "nbf" && !isPast
      ? " (the token is not valid yet)"
      : "";
    return [`${claim}, ${label}: ${date}${state}`];
  });
}

/** Pretty-prints JSON by changing only whitespace: `JSON.stringify` would round long numbers. */
export function indented(json: string): string {
  if (json.length > MAX_INDENTED || typeof parseJson(json) !== "object") return json;
  let depth = 0;
  const line = (): string => `\n${"  ".repeat(Math.min(depth, 40))}`;
  return json.replace(/"(?:[^"\\]+|\\.)*"|\{\s*\}|\[\s*\]|[{}[\],:]|\s+/g, (token) => {
    if (token === "{" || token === "[") depth++;
    if (token === "}" || token === "]") return (depth--, line() + token);
    if (/^[{[,]$/.test(token)) return token + line();
    return token === ":" ? ": " : token[0] === '"' ? token : token.replace(/\s/g, "");
  });
}

/** One line of `basewise find`. A value inside another stands under it. */
export function foundRow(found: Placed, file?: string, match?: string): string {
  const { place: { line, column }, name = "-", depth, size, warning } = found;
  const { type, preview, layers, limit } = viewOfFound(found);
  const place = depth
    ? `${"  ".repeat(depth)}└`
    : `${file === undefined ? "" : `${file}:`}${line}:${column}`;
  const cells = [
    `${printable(place).padEnd(7)} ${printable(name.slice(0, 80))}`.padEnd(27),
    layers.padEnd(9),
    formatSize(size).padStart(10),
    type.padEnd(6),
    ...match === undefined ? [] : [match],
    ...limit ? [`(${limit})`] : match === undefined ? [preview] : [],
    ...warning ? [`(warning: ${warning})`] : [],
  ];
  return `${cells.join("  ")}\n`;
}
