import { viewBytes } from "../engine/arguments.ts";
import { unitsToString } from "../engine/utf8.ts";
import type { ByteSource } from "../engine/types.ts";

/** How much of the content the signatures look at. SVG may have a long prologue. */
export const SNIFF_BYTES = 4096;

/** `start` is what each file of the type starts with. `matches` is any further test. */
type Signature = [
  mediaType: string,
  label: string,
  start: string,
  matches?: (head: string) => boolean,
];

const SIGNATURES: Signature[] = [
  ["image/png", "PNG", "\x89PNG\r\n\x1a\n"],
  ["image/jpeg", "JPEG", "\xff\xd8\xff"],
  ["image/gif", "GIF", "GIF8", (head) => /^GIF8[79]a/.test(head)],
  ["image/webp", "WebP", "RIFF", (head) => head.startsWith("WEBP", 8)],
  ["image/avif", "AVIF", "", isAvif],
  ["image/svg+xml", "SVG", "", isSvg],
  ["application/pdf", "PDF", "%PDF-"],
  [
    "application/zip",
    "ZIP",
    "PK",
    (head) => ["\x03\x04", "\x05\x06", "\x07\x08"].includes(head.slice(2, 4)),
  ],
  ["application/gzip", "gzip", "\x1f\x8b\x08"],
  ["font/woff", "WOFF", "wOFF"],
  ["font/woff2", "WOFF2", "wOF2"],
  ["application/wasm", "WebAssembly", "\0asm"],
];

/** The first two bytes of each known file. SVG is text, and AVIF starts with zeros as text may. */
export function signatureStarts(): string[] {
  return SIGNATURES.flatMap(([, , start]) => start ? start.slice(0, 2) : []);
}

/** The `ftyp` box lists four-character brands from byte 8, except for a version number at 12. */
function isAvif(head: string): boolean {
  if (head.slice(4, 8) !== "ftyp") return false;
  const boxEnd = Math.min(head.length, head.charCodeAt(2) << 8 | head.charCodeAt(3));
  for (let at = 8; at < boxEnd; at += at === 8 ? 8 : 4) {
    if (head.startsWith("avif", at) || head.startsWith("avis", at)) return true;
  }
  return false;
}

/** The root element is `svg`, after any BOM, declarations, comments and doctype. */
function isSvg(head: string): boolean {
  const prologue =
    /\xef\xbb\xbf|[ \t\r\n]+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>[]*(?:\[.*?\]\s*)?>/isy;
  let at = 0;
  while (prologue.test(head)) at = prologue.lastIndex;
  return /^<(?:\w+:)?svg[\s/>]/.test(head.slice(at));
}

/**
 * The media type that the content's first bytes show, or undefined. It knows PNG, JPEG, GIF, WebP,
 * AVIF, SVG, PDF, ZIP, gzip, WOFF, WOFF2 and WebAssembly.
 *
 * @example
 * ```ts
 * import { sniffMediaType } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sniffMediaType([0x1f, 0x8b, 0x08]), "application/gzip");
 * assertEquals(sniffMediaType([1, 2, 3]), undefined);
 * ```
 */
export function sniffMediaType(bytes: ByteSource): string | undefined {
  const head = unitsToString(viewBytes(bytes).subarray(0, SNIFF_BYTES));
  return SIGNATURES.find(([, , start, matches]) =>
    head.startsWith(start) && (matches?.(head) ?? true)
  )?.[0];
}

/** The everyday name of a media type that has a signature. */
export function signatureLabel(mediaType: string | undefined): string | undefined {
  return SIGNATURES.find(([known]) => known === mediaType)?.[1];
}
