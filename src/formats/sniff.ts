import { viewBytes } from "../engine/arguments.ts";
import { unitsToString } from "../engine/utf8.ts";
import type { ByteSource } from "../engine/types.ts";

/** How much of the content the signatures look at. SVG may have a long prologue. */
export const SNIFF_BYTES = 4096;

const SIGNATURES: [mediaType: string, label: string, matches: (head: string) => boolean][] = [
  ["image/png", "PNG", (head) => head.startsWith("\x89PNG\r\n\x1a\n")],
  ["image/jpeg", "JPEG", (head) => head.startsWith("\xff\xd8\xff")],
  ["image/gif", "GIF", (head) => /^GIF8[79]a/.test(head)],
  ["image/webp", "WebP", (head) => /^RIFF.{4}WEBP/s.test(head)],
  ["image/avif", "AVIF", isAvif],
  ["image/svg+xml", "SVG", isSvg],
  ["application/pdf", "PDF", (head) => head.startsWith("%PDF-")],
  [
    "application/zip",
    "ZIP",
    (head) => ["PK\x03\x04", "PK\x05\x06", "PK\x07\x08"].includes(head.slice(0, 4)),
  ],
  ["application/gzip", "gzip", (head) => head.startsWith("\x1f\x8b\x08")],
  ["font/woff", "WOFF", (head) => head.startsWith("wOFF")],
  ["font/woff2", "WOFF2", (head) => head.startsWith("wOF2")],
  ["application/wasm", "WebAssembly", (head) => head.startsWith("\0asm")],
];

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
  return SIGNATURES.find(([, , matches]) => matches(head))?.[0];
}

/** The everyday name of a media type that has a signature. */
export function signatureLabel(mediaType: string | undefined): string | undefined {
  return SIGNATURES.find(([known]) => known === mediaType)?.[1];
}
