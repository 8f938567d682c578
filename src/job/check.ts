// Settings that cannot work are refused before anything is read or written.
import { isPayloadPrefix } from "../codecs/bech32/payload.ts";
import { traitsOf } from "../engine/known_codecs.ts";
import { resolveLayout } from "../engine/options.ts";
import type { MediaType } from "../content/media_type.ts";
import { grammarOf } from "../engine/whole_codec.ts";
import { pemBoundary } from "../formats/pem/pem.ts";
import { checkMediaType, declareCharset } from "../formats/data_url/to_data_url.ts";
import { charsetNamed, checkCharset } from "./charsets/labels.ts";
import { type Action, SETTINGS, type Settings, UsageError } from "./job.ts";
import { codecOf, targetOf, variantOf } from "./variants.ts";

const CONFLICTS: [keyof Settings, (keyof Settings)[]][] = [
  ["alphabet", ["type", "dataUrl", "pem"]],
  ["strict", ["ignoreGarbage", "plusForSpace", "join", "byteOrder", "dataUrl", "pem"]],
  ["dataUrl", ["pem", "wrap"]],
  ["pem", ["wrap", "lines"]],
  ["deep", ["inflate", "charset"]],
  ["lines", ["inflate", "trim"]],
];

export function charsetOf({ charset }: Settings): string | undefined {
  return charset === undefined ? undefined : checkCharset(charset);
}

/** Adds the charset to a media type, unless the type already names it by any of its labels. */
export function nameCharset(type: MediaType, charset: string): void {
  const written = charset === "utf-16" ? "utf-16le" : charset;
  if (charsetNamed(type.parameters.get("charset") ?? "") !== written) declareCharset(type, written);
}

export function columnsOf(text: string): number {
  if (!/^\d{1,15}$/.test(text)) {
    throw new UsageError((name) => `${name("wrap")} needs a whole number of columns`);
  }
  return Number(text);
}

function checkCombination(action: Action, settings: Settings): void {
  const isSet = (setting: keyof Settings): boolean => settings[setting] !== undefined;
  for (const setting of Object.values(SETTINGS).flat()) {
    if (isSet(setting) && !SETTINGS[action].includes(setting)) {
      throw new UsageError((name) => `${name(setting)} does not go with ${action}`);
    }
  }
  for (const [setting, others] of CONFLICTS) {
    const other = isSet(setting) && others.find(isSet);
    if (other) throw new UsageError((name) => `${name(setting)} does not go with ${name(other)}`);
  }
  if (isSet("mediaType") && !settings.dataUrl) {
    throw new UsageError((name) => `${name("mediaType")} needs ${name("dataUrl")}`);
  }
  if (settings.lines && (settings.wrap || action === "encode" && settings.dataUrl)) {
    throw new UsageError((name) =>
      `${name("lines")} does not go with ${name(settings.wrap ? "wrap" : "dataUrl")}`
    );
  }
}

function checkLayout(settings: Settings, writes: boolean): void {
  const { padding, wrap, prefix } = settings;
  const traits = traitsOf(codecOf(settings));
  if (wrap && grammarOf(codecOf(settings))) throw new UsageError(`${traits.name} cannot wrap`);
  resolveLayout(traits, { wrap });
  // Where padding is not optional, a codec pads exactly if it has a padding character.
  const alwaysPads = traits.alphabet.padding !== undefined;
  if (traits.padded === undefined && padding === !alwaysPads) {
    throw new UsageError(`${traits.name} has no choice of padding`);
  }
  if (!writes || !variantOf(settings).prefixed) {
    if (prefix !== undefined) {
      throw new UsageError((name) => `${name("prefix")} goes only with writing bech32 or bech32m`);
    }
  } else if (wrap) throw new UsageError(`${traits.name} cannot wrap`);
  else if (!isPayloadPrefix(prefix ?? "")) {
    throw new UsageError(
      (name) =>
        `${traits.name} needs a ${name("prefix")} of letters, digits, - and _, such as npub`,
    );
  }
}

function checkValues(action: Action, settings: Settings): void {
  const { padding, dataUrl, mediaType, pem, plusForSpace, to, byteOrder } = settings;
  const { name: codec } = variantOf(settings);
  const charset = charsetOf(settings);
  if (to === undefined) checkLayout(settings, action === "encode");
  else checkLayout(targetOf(settings), true);
  if (
    (dataUrl || pem !== undefined) && (codec !== "base64" || padding === false && to === undefined)
  ) {
    throw new UsageError((name) =>
      `${name(dataUrl ? "dataUrl" : "pem")} goes only with padded base64`
    );
  }
  if (plusForSpace && !codec.startsWith("base64")) {
    throw new UsageError((name) => `${name("plusForSpace")} goes only with base64`);
  }
  if (![undefined, "big", "little"].includes(byteOrder)) {
    throw new UsageError((name) => `${name("byteOrder")} is big or little`);
  }
  if (pem !== undefined) pemBoundary("BEGIN", pem);
  const type = mediaType === undefined ? undefined : checkMediaType(mediaType);
  if (type && charset) nameCharset(type, charset);
}

/** Throws a `UsageError` for settings that are invalid or conflict. */
export function checkSettings(action: Action, settings: Settings): void {
  checkCombination(action, settings);
  try {
    checkValues(action, settings);
  } catch (error) {
    throw error instanceof TypeError || error instanceof RangeError
      ? new UsageError(error.message)
      : error;
  }
}
