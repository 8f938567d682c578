// The Fetch standard's data: URL processor.
import { checkCount, checkString, unlessIndex } from "../../engine/arguments.ts";
import { checkOptions, MAX_BYTES_NAMES, type OptionNames } from "../../engine/option_names.ts";
import { DecodeError } from "../../engine/decode_error.ts";
import { base64 } from "../../codecs/base64/presets.ts";
import { uri } from "../../codecs/percent/presets.ts";
import { hexValue } from "../../engine/hex_digit.ts";
import { unlessRefused } from "../../engine/host.ts";
import { hostUrl } from "../../engine/host_types.ts";
import { checkDecodedSize } from "../../engine/limits.ts";
import { encodeUtf8 } from "../../engine/utf8.ts";
import { checkListed, checkSignature } from "./allowed_types.ts";
import {
  type MediaType,
  parseMediaType,
  serializeMediaType,
  trimEnd,
} from "../../content/media_type.ts";

/** Options for {@linkcode parseDataUrl}. Either limit throws a `RangeError` that has a `code`. */
export interface ParseDataUrlOptions {
  /** The most bytes that the content may have. The code is `"too-large"`. */
  maxBytes?: number;
  /**
   * The media types to accept, such as `image/png` or `image/*`. The code is `"type-not-allowed"`,
   * or `"signature-mismatch"` if the content's signature contradicts the declared type.
   */
  allow?: readonly string[];
}

/** The content of a data URL. */
export interface DataUrl {
  /** The media type, with its parameters. */
  mediaType: string;
  /** The content. */
  bytes: Uint8Array<ArrayBuffer>;
}

const OPTION_NAMES: OptionNames = [
  MAX_BYTES_NAMES,
  [
    "allow",
    "accept",
    "allowed",
    "allowList",
    "allowedTypes",
    "allowedMimeTypes",
    "mediaTypes",
    "mimeTypes",
  ],
];

const BASE64_MARKER = /; *base64$/i;
const DEFAULT_TYPE = "text/plain;charset=US-ASCII";
const DROPPED_BY_URLS = /[\t\n\r]/g;

function percentEncode(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (run) => uri.encode(encodeUtf8(run)));
}

/** Percent-encodes a header as a URL parser would: as a path and, from any "?", as a query. */
function normalizeHeader(header: string): string {
  const query = header.indexOf("?");
  if (query < 0) return percentEncode(header, /[^ -~]+/g);
  return percentEncode(header.slice(0, query), /[^ -~]+/g) +
    percentEncode(header.slice(query), /[^!-~]+|["<>]/g);
}

/** A URL that starts `data:/` may have a host and `..` segments, so it needs a full URL parser. */
function normalizeHierarchical(url: string): string {
  const Url = hostUrl();
  const href = Url && unlessRefused((text) => new Url(text).href, url);
  if (href === undefined) throw new DecodeError("character", 0, "Not a data URL");
  return href;
}

/** A `%` that starts no escape stays as it is. */
export function percentDecode(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(encodeUtf8(text));
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const escaped = bytes[at] === 37 ? hexValue(bytes[at + 1]) << 4 | hexValue(bytes[at + 2]) : -1;
    bytes[length++] = escaped < 0 ? bytes[at] : escaped;
    if (escaped >= 0) at += 2;
  }
  return bytes.slice(0, length);
}

/** Where the byte at `offset` of the percent-decoded body stands in the URL as given. */
function positionInUrl(url: string, offset: number): number {
  const skipDropped = (at: number): number => {
    while (at < url.length && "\t\n\r".includes(url[at])) at++;
    return at;
  };
  let at = skipDropped(url.indexOf(",") + 1);
  for (let index = 0; index < offset && at < url.length; index++) {
    const next = skipDropped(at + 1);
    const last = url[at] === "%" ? skipDropped(next + 1) : next;
    const isEscape = url[at] === "%" && /^[\da-f]{2}$/i.test(url[next] + url[last]);
    at = isEscape ? skipDropped(last + 1) : next;
  }
  return at;
}

function decodeBase64Body(url: string, body: string, maxBytes: number): Uint8Array<ArrayBuffer> {
  try {
    if (!body.includes("%")) return base64.decode(body, { maxBytes });
    const text = percentDecode(body);
    const bytes = new Uint8Array(base64.maxDecodedLength(text.length));
    return bytes.slice(0, base64.decodeInto(text, bytes, { maxBytes }));
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    throw new DecodeError(error.kind, positionInUrl(url, error.position), error.reason);
  }
}

function split(url: string): [header: string, body: string] {
  const isSpace = (character: string): boolean => character <= " ";
  let start = 0;
  while (start < url.length && isSpace(url[start])) start++;
  let href = trimEnd(url.slice(start), isSpace).replace(DROPPED_BY_URLS, "");
  if (!/^data:/i.test(href)) throw new DecodeError("character", 0, "Not a data URL");
  if (href["data:".length] === "/") href = normalizeHierarchical(href);
  [href] = href.split("#", 1);
  const comma = href.indexOf(",");
  if (comma < 0) throw new DecodeError("length", url.length, "The data URL has no comma");
  return [normalizeHeader(href.slice("data:".length, comma)).trim(), href.slice(comma + 1)];
}

/** The type is undefined where the header's is not valid. */
function parseHeader(header: string): { type?: MediaType; isBase64: boolean } {
  const declared = header.replace(BASE64_MARKER, "");
  const type = declared.startsWith(";") ? `text/plain${declared}` : declared || DEFAULT_TYPE;
  return { type: parseMediaType(type), isBase64: declared !== header };
}

// Two base64 headers that browsers produce but the standard misreads: MediaRecorder's, with a comma
// in `;codecs=vp8,opus;base64,`, and `;base64;charset=utf-8,`, with a parameter last. The repeats
// are bounded to keep the search short.
const MISWRITTEN_HEADER =
  /^data:[^,]{0,500}?(?:;\s?codecs="?[\w.+ ,-]{1,200}"?(?:;[^,]{0,200})?;base64|;\s?base64;[^,]{0,200}),/i;

export interface DataUrlStart {
  /** The length of the header, with its comma. */
  length: number;
  isBase64: boolean;
  /** What the header says of the content. */
  declared: { charset?: string; mediaType?: string };
}

/**
 * The data URL header that a pasted text starts with, if any. A server-sent event, such as
 * `data: {"a":1,…`, is not one.
 */
export function dataUrlStart(text: string): DataUrlStart | undefined {
  if (!/^data:/i.test(text)) return undefined;
  const comma = text.indexOf(",");
  if (comma < 0) return undefined;
  const header = text.slice("data:".length, comma).replace(DROPPED_BY_URLS, "");
  const { type, isBase64 } = parseHeader(header.trim());
  const miswritten = isBase64 ? undefined : MISWRITTEN_HEADER.exec(text)?.[0];
  if (!isBase64 && !miswritten && (!type || header[0] === " ")) return undefined;
  // A header that names no type has the standard's default, which declares nothing.
  const declared = {
    charset: /charset/i.test(header) ? type?.parameters.get("charset") : undefined,
    mediaType: /^\s*(?:;|$)/.test(header) ? undefined : type?.essence,
  };
  return { length: miswritten?.length ?? comma + 1, isBase64: isBase64 || !!miswritten, declared };
}

/**
 * Reads a data URL, base64 or not, as `fetch` does. A malformed one throws a `DecodeError`.
 *
 * @example
 * ```ts
 * import { parseDataUrl } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * const { mediaType, bytes } = parseDataUrl("data:text/csv;base64,MSwy", { allow: ["text/csv"] });
 * assertEquals([mediaType, new TextDecoder().decode(bytes)], ["text/csv", "1,2"]);
 * ```
 */
export function parseDataUrl(url: string): DataUrl;
/** The same, with limits. */
export function parseDataUrl(url: string, options?: ParseDataUrlOptions): DataUrl;
export function parseDataUrl(url: string, options?: ParseDataUrlOptions, array?: unknown): DataUrl {
  const { maxBytes = Infinity, allow } = checkOptions(unlessIndex(options, array), OPTION_NAMES);
  checkCount(maxBytes, "maxBytes");
  const [header, body] = split(checkString(url, "The URL"));
  const { type = parseMediaType(DEFAULT_TYPE)!, isBase64 } = parseHeader(header);
  if (allow !== undefined) {
    checkListed(type.essence, allow);
    // `fetch` gives the undecoded text of such a URL, which a server would then store as the file.
    if (!isBase64 && MISWRITTEN_HEADER.test(url.trimStart())) {
      const reason =
        'The data URL has "base64" where the standard does not read it; use decodePasted';
      throw new DecodeError("ambiguous", 0, reason);
    }
  }
  const bytes = isBase64 ? decodeBase64Body(url, body, maxBytes) : percentDecode(body);
  checkDecodedSize(bytes.length, maxBytes);
  if (allow) checkSignature(type.essence, bytes);
  return { mediaType: serializeMediaType(type), bytes };
}
