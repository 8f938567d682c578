// The forgiving base64 behind the js-base64 names.
import { type Aliases, defineAlphabet, SKIP } from "../../engine/alphabet.ts";
import { checkString } from "../../engine/arguments.ts";
import { lazily } from "../../engine/lazily.ts";
import { UNICODE_SPACES } from "../../engine/spaces.ts";
import type { Codec } from "../../engine/types.ts";
import { decodeUtf8, encodeUtf8 } from "../../engine/utf8.ts";
import { defineCodec, schemeOf } from "../../engine/workspace/define_codec.ts";
import type { Shortcut } from "../../engine/workspace/scheme.ts";
import { bitsScheme } from "../bits/scheme.ts";
import { base64, base64url } from "./presets.ts";
import { BASE64_SHARED } from "./alphabets.ts";
import { base64Kernel } from "./scheme.ts";

// Up to here a regular expression costs less than a call to the host.
const MAX_MATCHED = 200;
const ONE_ALPHABET = /^(?:[A-Za-z\d+/]*|[\w-]*)={0,2}$/;

/** Fastest on text in its own alphabet, which its kernel reads. */
function defineForgiving(own: string, other: string): Codec {
  return defineCodec("base64", (name) => {
    const aliases: Aliases = {};
    aliases[other[0]] = 62;
    aliases[other[1]] = 63;
    aliases[`\v${UNICODE_SPACES}`] = SKIP;
    return bitsScheme(name, defineAlphabet(BASE64_SHARED + own, undefined, aliases), base64Kernel);
  });
}

const forgivingStandard = /* @__PURE__ */ defineForgiving("+/", "-_");
const forgivingUrl = /* @__PURE__ */ defineForgiving("-_", "+/");

const standardShortcut = /* @__PURE__ */ lazily(() => schemeOf(base64).shortcut);
const urlShortcut = /* @__PURE__ */ lazily(() => schemeOf(base64url).shortcut);

function hasUrlSymbols(text: string): boolean {
  return text.includes("-") || text.includes("_");
}

/** What either preset takes decodes the same here. */
function shortcutFor(text: string): Shortcut | undefined {
  return hasUrlSymbols(text) ? urlShortcut() : standardShortcut();
}

function codecFor(text: string): Codec {
  return hasUrlSymbols(text) ? forgivingUrl : forgivingStandard;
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

/** A lone surrogate becomes U+FFFD. */
export function encodeAnyText(text: string, url?: boolean): string {
  const shortcut = url ? urlShortcut() : standardShortcut();
  return shortcut?.encodeText?.(text, !url) ?? (url ? base64url : base64).encode(encodeUtf8(text));
}

export function decodeEitherAlphabet(text: string): Uint8Array<ArrayBuffer> {
  return shortcutFor(checkString(text))?.decode?.(text) ??
    codecFor(text).decode(withoutPadding(text));
}

/** Invalid bytes become U+FFFD. */
export function decodeAnyText(text: string): string {
  return shortcutFor(checkString(text))?.decodeText?.(text) ??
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
  return shortcutFor(text)?.accepts?.(text) || codecFor(text).isValid(withoutPadding(text));
}
