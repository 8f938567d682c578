import { checkString, unlessIndex } from "../../engine/arguments.ts";
import { checkOptions, type OptionNames } from "../../engine/option_names.ts";
import { resolveCharset, toBytes } from "../../engine/charset.ts";
import { base64 } from "../../codecs/base64/presets.ts";
import { urlencode } from "../../codecs/percent/presets.ts";
import type { ByteSource, Charset } from "../../engine/types.ts";
import { type MediaType, parseMediaType } from "../../content/media_type.ts";
import { sniffMediaType } from "../../content/sniff.ts";

/** Options for {@linkcode toDataUrl}. */
export interface ToDataUrlOptions {
  /**
   * The default is `text/plain` for a string. For bytes, it is the type that their signature shows,
   * or else `application/octet-stream`.
   */
  mediaType?: string;
  /** How a string is turned into bytes, by default UTF-8. If given, it is named in the URL. */
  charset?: Charset;
}

const OPTION_NAMES: OptionNames = [
  ["mediaType", "contentType", "mime", "mimeType", "type"],
  ["charset", "encoding"],
];

export const UNKNOWN_MEDIA_TYPE = "application/octet-stream";

// Nothing here can end a URL, an HTML attribute or a CSS `url()`.
const SAFE_NAME = /^[\w!$^.+*/-]+$/;
const UNSAFE_CHARACTER = /[^\w!$^.+*-]/g;

export function isSafeInUrl({ essence, parameters }: MediaType): boolean {
  return [essence, ...Array.from(parameters.keys())].every((name) => SAFE_NAME.test(name));
}

export function checkMediaType(text: string): MediaType {
  const type = parseMediaType(checkString(text, "The media type"));
  if (!type || type.flawed || !isSafeInUrl(type) || /[\r\n]/.test(text)) {
    throw new TypeError("Invalid media type: expected type/subtype, then any ;name=value");
  }
  return type;
}

/** Everything before the data. */
export function dataUrlHeader({ essence, parameters }: MediaType): string {
  let header = `data:${essence}`;
  for (const [name, value] of parameters) {
    header += `;${name}=${value.replace(UNSAFE_CHARACTER, (unsafe) => urlencode.encode(unsafe))}`;
  }
  return `${header};base64,`;
}

function charsetLabel(charset: string): string {
  return charset === "latin1" ? "iso-8859-1" : charset;
}

/** Text types default to ASCII, so other text would be misread without its charset. */
export function needsCharset(type: MediaType, text: string): boolean {
  return (type.essence.startsWith("text/") || type.parameters.has("charset")) &&
    /[\u0080-\uffff]/.test(text);
}

/** Adds the `charset` parameter. Throws a `TypeError` if the type already names another charset. */
export function declareCharset(type: MediaType, charset: string): void {
  const declared = type.parameters.get("charset")?.toLowerCase();
  if (!declared) type.parameters.set("charset", charsetLabel(charset));
  else if (![charset, charsetLabel(charset), charset.replace("-", "")].includes(declared)) {
    throw new TypeError(
      `The media type names another charset than ${charset}, which the data is in`,
    );
  }
}

/**
 * Makes a base64 data URL. An invalid media type throws a `TypeError`.
 *
 * @example
 * ```ts
 * import { toDataUrl } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toDataUrl("ok"), "data:text/plain;charset=utf-8;base64,b2s=");
 * ```
 */
export function toDataUrl(data: ByteSource | string): string;
/** The same, with options. */
export function toDataUrl(data: ByteSource | string, options?: ToDataUrlOptions): string;
export function toDataUrl(
  data: ByteSource | string,
  options?: ToDataUrlOptions,
  array?: unknown,
): string {
  const { mediaType, charset } = checkOptions(unlessIndex(options, array), OPTION_NAMES);
  const bytes = toBytes(data, charset);
  const isText = typeof data === "string";
  const type = checkMediaType(
    mediaType ??
      (isText
        ? "text/plain;charset=" + charsetLabel(resolveCharset(charset))
        : sniffMediaType(bytes) ?? UNKNOWN_MEDIA_TYPE),
  );
  if (charset !== undefined || isText && needsCharset(type, data)) {
    declareCharset(type, resolveCharset(charset));
  }
  return dataUrlHeader(type) + base64.encode(bytes);
}
