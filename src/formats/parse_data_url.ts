// The Fetch standard's data: URL processor.
import { checkCount, checkOptions, checkString } from "../engine/arguments.ts";
import { DecodeError, reasonOf } from "../engine/decode_error.ts";
import { base64 } from "../codecs/base64/presets.ts";
import { hexValue } from "../engine/hex_digit.ts";
import { utf8Encoder } from "../engine/workspace/memory.ts";
import { checkListed, checkSignature } from "./allowed_types.ts";
import { parseMediaType, serializeMediaType, trimEnd } from "./media_type.ts";

/** Options for {@linkcode parseDataUrl}. Passing either limit throws a `RangeError`. */
export interface ParseDataUrlOptions {
  /** The most bytes that the content may have. */
  maxBytes?: number;
  /** The media types to take, such as `image/png` or `image/*`. The content must agree too. */
  allow?: readonly string[];
}

/** The content of a data URL. */
export interface DataUrl {
  /** The media type, with its parameters. */
  mediaType: string;
  /** The content. */
  bytes: Uint8Array<ArrayBuffer>;
}

/** What ends the header of a data URL whose content is base64. */
export const BASE64_MARKER = /; *base64$/i;

const DEFAULT_TYPE = "text/plain;charset=US-ASCII";
const DROPPED_BY_URLS = /[\t\n\r]/g;

/** The URL as the URL standard writes it, without its fragment, or undefined if it is none. */
function normalize(url: string): string | undefined {
  try {
    return new URL(url).href.split("#", 1)[0];
  } catch {
    return undefined;
  }
}

/** A `%` that starts no escape stays as it is. */
function percentDecode(text: string): Uint8Array<ArrayBuffer> {
  const bytes = utf8Encoder.encode(text) as Uint8Array<ArrayBuffer>;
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
  const unit = /[\t\n\r]*(%[\t\n\r]*[\da-f][\t\n\r]*[\da-f]|.|$)/isy;
  unit.lastIndex = url.indexOf(",") + 1;
  let match = unit.exec(url)!;
  for (let index = 0; index < offset; index++) match = unit.exec(url)!;
  return unit.lastIndex - match[1].length;
}

function decodeBase64Body(url: string, body: string, maxBytes: number): Uint8Array<ArrayBuffer> {
  try {
    if (!body.includes("%")) return base64.decode(body, { maxBytes });
    const text = percentDecode(body);
    const bytes = new Uint8Array(base64.maxDecodedLength(text.length));
    return bytes.slice(0, base64.decodeInto(text, bytes, { maxBytes }));
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    throw new DecodeError(error.kind, positionInUrl(url, error.position), reasonOf(error));
  }
}

/** The header and the body. The URL parser is slow on megabytes, and changes no plain body. */
function split(url: string): [header: string, body: string] {
  const comma = url.indexOf(",");
  let href = normalize(comma < 0 ? url : url.slice(0, comma + 1));
  const hasPath = !href || href.startsWith("data:/");
  if (hasPath) href = normalize(url);
  if (!href?.startsWith("data:")) throw new DecodeError("character", 0, "Not a data URL");
  const headerEnd = href.indexOf(",");
  if (headerEnd < 0) throw new DecodeError("length", url.length, "The data URL has no comma");
  const header = href.slice("data:".length, headerEnd).trim();
  if (hasPath) return [header, href.slice(headerEnd + 1)];
  const body = trimEnd(url.slice(comma + 1), (character) => character <= " ");
  return [header, body.split("#", 1)[0].replace(DROPPED_BY_URLS, "")];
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
export function parseDataUrl(url: string, options?: ParseDataUrlOptions): DataUrl {
  const { maxBytes = Infinity, allow } = checkOptions(options);
  checkCount(maxBytes, "maxBytes");
  const [header, body] = split(checkString(url, "The URL"));
  const declared = header.replace(BASE64_MARKER, "");
  const type = parseMediaType(declared.startsWith(";") ? `text/plain${declared}` : declared) ??
    parseMediaType(DEFAULT_TYPE)!;
  if (allow !== undefined) checkListed(type.essence, allow);
  const bytes = declared === header ? percentDecode(body) : decodeBase64Body(url, body, maxBytes);
  if (bytes.length > maxBytes) {
    throw new RangeError(`The decoded data is over ${maxBytes} bytes`);
  }
  if (allow) checkSignature(type.essence, bytes);
  return { mediaType: serializeMediaType(type), bytes };
}
