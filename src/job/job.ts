// The plain description of one piece of work, which the flags and the UI both build.
import { type CanonicalCharset, resolveCharset } from "../engine/charset.ts";
import { schemeOf } from "../engine/codec.ts";
import { codecs } from "../codecs/registry.ts";
import { createCodec } from "../codecs/bits/create_codec.ts";
import { resolveLayout } from "../engine/encoder.ts";
import type { Codec } from "../engine/types.ts";
import { pemBoundary } from "../formats/pem.ts";
import { checkMediaType, declareCharset } from "../formats/to_data_url.ts";
import { isBase64 } from "../paste/unwrap/layer.ts";
import { nearest } from "./wording.ts";

export type Action = "encode" | "decode" | "inspect";

export type Input = { kind: "stdin" } | { kind: "file"; path: string } | {
  kind: "text";
  text: string;
};

/** Each field is the flag of the same name. */
export interface Settings {
  type?: string;
  alphabet?: string;
  padding?: boolean;
  wrap?: number;
  charset?: string;
  trim?: boolean;
  dataUrl?: boolean;
  mediaType?: string;
  pem?: string;
  strict?: boolean;
  ignoreGarbage?: boolean;
  plusForSpace?: boolean;
  json?: boolean;
  output?: string;
}

export interface Job extends Settings {
  action: Action;
  input: Input;
}

/** A mistake in how the program was called, as opposed to in the data. */
export class UsageError extends Error {}

export function flagOf(setting: string): string {
  return `--${setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

const CODEC_SETTINGS = [
  "type",
  "alphabet",
  "padding",
  "charset",
  "dataUrl",
  "pem",
  "output",
] as const;

/** The settings that mean something to each action. */
export const SETTINGS: Record<Action, readonly (keyof Settings)[]> = {
  encode: [...CODEC_SETTINGS, "wrap", "trim", "mediaType"],
  // Scripts pass GNU base64 a width when decoding too; it changes nothing.
  decode: [...CODEC_SETTINGS, "wrap", "strict", "ignoreGarbage", "plusForSpace"],
  inspect: ["json", "output"],
};

const CONFLICTS: [keyof Settings, (keyof Settings)[]][] = [
  ["alphabet", ["type", "dataUrl", "pem"]],
  ["strict", ["ignoreGarbage", "plusForSpace", "dataUrl", "pem"]],
  ["dataUrl", ["pem", "wrap"]],
  ["pem", ["wrap"]],
];

export function codecOf({ type = "base64", alphabet, padding }: Settings): Codec {
  if (alphabet !== undefined) {
    if (/[\r\n]/.test(alphabet)) throw new UsageError("an alphabet cannot hold a line end here");
    return createCodec({ alphabet, padding: padding || !alphabet.includes("=") ? "=" : undefined });
  }
  const codec = codecs.get(type.toLowerCase());
  if (codec) return codec;
  throw new UsageError(`unknown codec ${type}; did you mean ${nearest(type, codecs.keys()).name}?`);
}

/** A custom alphabet reads padding, but writes it only on request. */
export function paddingOf({ alphabet, padding }: Settings): boolean | undefined {
  return padding ?? (alphabet === undefined ? undefined : false);
}

export function charsetOf({ charset }: Settings): CanonicalCharset | undefined {
  return charset === undefined ? undefined : resolveCharset(charset);
}

function checkCombination(action: Action, settings: Settings): void {
  const isSet = (setting: keyof Settings) => settings[setting] !== undefined;
  for (const setting of Object.values(SETTINGS).flat()) {
    if (isSet(setting) && !SETTINGS[action].includes(setting)) {
      throw new UsageError(`${flagOf(setting)} does not go with ${action}`);
    }
  }
  for (const [setting, others] of CONFLICTS) {
    const other = isSet(setting) && others.find(isSet);
    if (other) throw new UsageError(`${flagOf(setting)} does not go with ${flagOf(other)}`);
  }
  if (isSet("mediaType") && !settings.dataUrl) {
    throw new UsageError("--media-type needs --data-url");
  }
}

function checkValues(settings: Settings): void {
  const { padding, wrap, dataUrl, mediaType, pem, plusForSpace } = settings;
  const scheme = schemeOf(codecOf(settings));
  const charset = charsetOf(settings);
  resolveLayout(scheme, { wrap });
  // Without a choice, a codec that has a padding character always writes it.
  const alwaysPads = scheme.alphabet.padding !== undefined;
  if (scheme.padded === undefined && padding === !alwaysPads) {
    throw new UsageError(`${scheme.name} has no choice of padding`);
  }
  if ((dataUrl || pem !== undefined) && (scheme.name !== "base64" || padding === false)) {
    throw new UsageError(`${dataUrl ? "--data-url" : "--pem"} goes only with padded base64`);
  }
  if (plusForSpace && !isBase64(scheme)) {
    throw new UsageError("--plus-for-space goes only with base64");
  }
  if (pem !== undefined) pemBoundary("BEGIN", pem);
  const type = mediaType === undefined ? undefined : checkMediaType(mediaType);
  if (type && charset) declareCharset(type, charset);
}

/** Throws a `UsageError` for settings that cannot work, before anything is read or written. */
export function checkSettings(action: Action, settings: Settings): void {
  checkCombination(action, settings);
  try {
    checkValues(settings);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
