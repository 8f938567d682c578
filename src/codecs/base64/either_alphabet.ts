// The forgiving base64 behind the js-base64 names: the host's own where it will do, or the plain loops.
import { checkString } from "../../engine/arguments.ts";
import { DecodeError, succeeds, unexpected } from "../../engine/decode_error.ts";
import { hintFor } from "../../engine/hints.ts";
import { decodeUtf8, encodeUtf8 } from "../../engine/utf8.ts";
import type { Shortcut } from "../../engine/workspace/scheme.ts";
import { decodePlain } from "../plain/decode.ts";
import { base64Alphabet, encodePlain, STANDARD, URL_SAFE } from "./plain.ts";
import { standardShortcut, urlShortcut } from "./shortcut.ts";

// Up to here a regular expression costs less than a call to the host.
const MAX_MATCHED = 200;
const ONE_ALPHABET = /^(?:[A-Za-z\d+/]*|[\w-]*)={0,2}$/;

const EITHER = /* @__PURE__ */ base64Alphabet("base64", "+/", "-_");

function hasUrlSymbols(text: string): boolean {
  return text.includes("-") || text.includes("_");
}

/** What either preset takes decodes the same here. */
function shortcutFor(text: string): Required<Shortcut> | undefined {
  return hasUrlSymbols(text) ? urlShortcut() : standardShortcut();
}

/** Drops up to two final `=`, whatever the length. */
function withoutPadding(text: string): string {
  for (let dropped = 0; dropped < 2; dropped++) {
    const trimmed = text.trimEnd();
    if (!trimmed.endsWith("=")) break;
    text = trimmed.slice(0, -1);
  }
  return text;
}

/** Any white space is skipped, and anything else is refused. */
function skipsOrThrows(text: string, at: number): boolean {
  if (/\s/.test(text[at])) return true;
  const reason = unexpected(text.codePointAt(at)!, hintFor(text, at));
  throw new DecodeError("character", at, `Invalid base64: ${reason}`);
}

export function encodeAnyBytes(bytes: Uint8Array, url?: boolean, padding: boolean = !url): string {
  return (url ? urlShortcut() : standardShortcut())?.encode(bytes, padding) ??
    encodePlain(bytes, url ? URL_SAFE : STANDARD, padding);
}

/** A lone surrogate becomes U+FFFD. */
export function encodeAnyText(text: string, url?: boolean): string {
  const shortcut = url ? urlShortcut() : standardShortcut();
  return shortcut?.encodeText(text, !url) ?? encodeAnyBytes(encodeUtf8(text), url);
}

export function decodeEitherAlphabet(text: string): Uint8Array<ArrayBuffer> {
  const shortcut = shortcutFor(checkString(text));
  // Buffer is slow on lines, but far faster than the loop once they are joined.
  return shortcut?.decode(text) ?? shortcut?.decode(text.replace(/\s+/g, "")) ??
    decodePlain(withoutPadding(text), EITHER, skipsOrThrows);
}

/** Invalid bytes become U+FFFD. */
export function decodeAnyText(text: string): string {
  return shortcutFor(checkString(text))?.decodeText(text) ??
    decodeUtf8(decodeEitherAlphabet(text));
}

/** Whether the text decodes, and keeps to one alphabet. */
export function isOneAlphabet(text: string): boolean {
  if (text.length <= MAX_MATCHED) {
    if (ONE_ALPHABET.test(text)) {
      const padding = text.indexOf("=");
      return (padding < 0 ? text.length : padding) % 4 !== 1;
    }
    if (!/\s/.test(text)) return false;
  }
  if (hasUrlSymbols(text) && (text.includes("+") || text.includes("/"))) return false;
  return shortcutFor(text)?.accepts(text) || succeeds(() => decodeEitherAlphabet(text));
}
