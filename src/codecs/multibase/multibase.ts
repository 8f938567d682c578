// Multibase, for the front ends: one character that names a codec, and then a text in that codec.
import { gathering } from "../../engine/chunked.ts";
import { DecodeError, showCharacter } from "../../engine/decode_error.ts";
import { traitsOf } from "../../engine/known_codecs.ts";
import type { Codec } from "../../engine/types.ts";
import { decodeUtf8, encodeUtf8 } from "../../engine/utf8.ts";
import { defineGrammarCodec, type OnDoubt } from "../../engine/whole_codec.ts";
import { base45 } from "../base45/presets.ts";
import { base58 } from "../base58/presets.ts";
import { BASE64_SHARED } from "../base64/alphabets.ts";
import { type Refuse, refusing } from "../bracketed/reader.ts";
import { baseOf } from "./prefixes.ts";

/** What says that a key or a CID follows. */
export const MULTIBASE_SCHEME: RegExp =
  /^(?:did:key:|ip[fn]s:\/\/|(?:https?:\/\/[\w.:-]+)?\/ip[fn]s\/)/;

// The first version of CID is base58 with no prefix.
const CID_V0 = /^Qm\w{44}$/;
const BARE_VALUE = /^(?:[\w+/-]+=*\s*|R[\dA-Z $%*+./:-]+[\r\n]*)$/;
// The text is held whole. This is room for the 1 MiB that it encodes, in any base.
const MAX_TEXT_MIB = 16;

const refuse: Refuse = /* @__PURE__ */ refusing("multibase");

function checkTextSize(size: number): void {
  if (size <= MAX_TEXT_MIB * 0x100000) return;
  throw new RangeError(`multibase reads at most ${MAX_TEXT_MIB} MiB of text`);
}

/** Decodes a prefix and its body, which stand at `start` in the whole text. */
function decodeValue(value: string, start: number, strict: boolean, onDoubt?: OnDoubt): Uint8Array {
  if (!value) refuse("length", start, "it is empty");
  const isCidV0 = !strict && CID_V0.test(value);
  const code = value.codePointAt(0)!;
  const codec = isCidV0 ? base58 : baseOf(String.fromCodePoint(code));
  if (typeof codec !== "object" || strict && codec !== base58) {
    const meaning = typeof codec === "string"
      ? `stands for ${codec}, which basewise does not have`
      : `is not ${codec ? "the prefix that basewise writes" : "a known prefix"}`;
    refuse("character", start, `${showCharacter(code)} ${meaning}`);
  }
  const gap = value.search(codec === base45 ? /[\t\n\r]/ : /\s/);
  if (gap >= 0) refuse("ambiguous", start + gap, "text follows the value");
  const prefixLength = isCidV0 ? 0 : 1;
  const body = value.slice(prefixLength);
  try {
    const bytes = codec.decode(body);
    const lastOf = (text: string): string => text.replace(/={1,6}$/, "").slice(-1).toLowerCase();
    if (traitsOf(codec).groupSymbols && lastOf(codec.encode(bytes)) !== lastOf(body)) {
      onDoubt?.({ reason: "the spare bits are not zero: the text may be cut short", remedies: [] });
    }
    return bytes;
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const reason = error.reason.replace(/^Invalid (\w+)/, "in its $1");
    refuse(error.kind, start + prefixLength + error.position, reason);
  }
}

function decodeText(text: string, strict: boolean, onDoubt?: OnDoubt): Uint8Array {
  if (strict) return decodeValue(text, 0, true);
  const trimmed = text.trim();
  const scheme = MULTIBASE_SCHEME.exec(trimmed)?.[0] ?? "";
  const start = text.length - text.trimStart().length + scheme.length;
  const rest = trimmed.slice(scheme.length);
  // A URI may go on after its value. With a space, it is more than one URI.
  const value = scheme && !/\s/.test(rest) ? rest.split(/[/?#]/, 1)[0] : rest;
  if (![value, `${value}/`, `${value}#${value}`].includes(rest)) {
    onDoubt?.({ reason: "the path, query or fragment after the value was left out", remedies: [] });
  }
  return decodeValue(value, start, false, onDoubt);
}

/** It writes base58btc, as `did:key` does. */
export const multibase: Codec = /* @__PURE__ */ defineGrammarCodec({
  name: "multibase",
  symbols: `${BASE64_SHARED}+/-_ $%*.:`,
  maxSymbols: (byteLength) => 1 + base58.encodedLength(byteLength),
  starts: (text) => MULTIBASE_SCHEME.test(text) || BARE_VALUE.test(text),
  openEncoder: () =>
    gathering(traitsOf(base58).checkWholeSize!, (bytes) => encodeUtf8(`z${base58.encode(bytes)}`)),
  openDecoder: (strict, onDoubt) =>
    gathering(checkTextSize, (text) => decodeText(decodeUtf8(text), strict, onDoubt)),
});
