// UTF-8, through the host where it has an exact codec.
import { hostDecoder, hostEncoder } from "./host.ts";

const REPLACEMENT = "\ufffd";
/** A pair, or else a lone one. With the `u` flag, WebKit misses some, and Babel shifts their index. */
const SURROGATES = /[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udfff]/g;
// As much of one sequence as is valid, or else one byte.
const SEQUENCE_START =
  /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]?)[\x80-\xbf]?|[\x80-\xff]/g;
// Many more arguments than this overflow the stack.
const MAX_ARGUMENTS = 8192;

export function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

export function isContinuation(byte: number): boolean {
  return byte >> 6 === 2;
}

export function utf8Size(code: number): number {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

/** How long a sequence that starts with this byte claims to be. */
export function sequenceSize(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** How many bytes at `at` could start a valid sequence of two or more. */
function validPrefix(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return 0;
  // These bounds rule out overlong forms, surrogates and values past U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[at + 1] >= lowest && bytes[at + 1] <= highest)) return 1;
  let size = 2;
  while (size < sequenceSize(lead) && isContinuation(bytes[at + size])) size++;
  return size;
}

/** The code point at `at`, or minus the byte there if no valid sequence starts with it. */
export function readUtf8(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return lead;
  const size = sequenceSize(lead);
  if (validPrefix(bytes, at) < size) return -lead;
  let code = lead & 0xff >> size + 1;
  for (let index = 1; index < size; index++) code = code << 6 | bytes[at + index] & 63;
  return code;
}

/** Writes a code point, and returns the offset after it. */
export function writeUtf8(bytes: Uint8Array, at: number, code: number): number {
  if (code < 0x80) {
    bytes[at] = code;
    return at + 1;
  }
  let rest = utf8Size(code) - 1;
  bytes[at++] = 0xff80 >> rest | code >> 6 * rest;
  while (rest--) bytes[at++] = 0x80 | code >> 6 * rest & 63;
  return at;
}

export function unitsToString(units: Uint8Array | Uint16Array): string {
  const { length } = units;
  if (length <= MAX_ARGUMENTS) return String.fromCharCode.apply(null, units as unknown as number[]);
  const half = length >> 1;
  return unitsToString(units.subarray(0, half)) + unitsToString(units.subarray(half));
}

/** `into` needs three bytes for each code unit. A lone surrogate becomes U+FFFD. */
export function encodeUtf8Into(text: string, into: Uint8Array): number {
  const encoder = hostEncoder();
  if (encoder) return encoder.encodeInto(text, into).written;
  let written = 0;
  // The start that is ASCII, which is most texts whole. Past the end, a unit is NaN.
  for (let unit = 0; (unit = text.charCodeAt(written)) < 0x80; written++) into[written] = unit;
  if (written === text.length) return written;
  // Of ECMAScript's own functions, only those for URIs know UTF-8.
  const wellFormed = text.replace(SURROGATES, (found) => found[1] ? found : REPLACEMENT);
  const binary = unescape(encodeURIComponent(wellFormed));
  const { length } = binary;
  for (; written < length; written++) into[written] = binary.charCodeAt(written);
  return written;
}

/** A lone surrogate becomes U+FFFD. */
export function encodeUtf8(text: string): Uint8Array {
  const encoder = hostEncoder();
  if (encoder) return encoder.encode(text);
  const room = new Uint8Array(3 * text.length);
  return room.slice(0, encodeUtf8Into(text, room));
}

/** Keeps a BOM, and puts U+FFFD for invalid bytes as the Encoding standard does. */
export function decodeUtf8(bytes: Uint8Array): string {
  const decoder = hostDecoder();
  if (decoder) return decoder.decode(bytes);
  const binary = unitsToString(bytes);
  return readBinary(binary) ??
    binary.replace(SEQUENCE_START, (start) => readBinary(start) ?? REPLACEMENT);
}

/** The text whose UTF-8 a string holds, one byte in each character, if that is valid. */
function readBinary(binary: string): string | undefined {
  try {
    return decodeURIComponent(escape(binary));
  } catch {
    return undefined;
  }
}
