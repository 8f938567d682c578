// The commonest jobs, without loading the reader or the other codecs. Each function gives exactly
// what `runJob` would, or nothing wherever `runJob` might have a remark.
import {
  decodeBase64,
  decodeBase64Url,
  encodeBase64,
  encodeBase64Url,
} from "../codecs/base64/functions.ts";
import { bytesToString } from "../engine/charset.ts";
import { unlessRefused } from "../engine/host.ts";
import { encodeUtf8, unitsToString } from "../engine/utf8.ts";
import { hasControls } from "../text/printable.ts";
import { asSymbols } from "../tree/as_symbols.ts";
import { hasOtherLook } from "../tree/body/looks.ts";
import { addressLikeIn } from "./address_like.ts";

export interface LightCodec {
  name: string;
  encode(bytes: Uint8Array): string;
  decode(text: string): Uint8Array;
}

export async function loadLightCodec(name: string): Promise<LightCodec | undefined> {
  if (name === "base64") return { name, encode: encodeBase64, decode: decodeBase64 };
  if (name === "base64url") return { name, encode: encodeBase64Url, decode: decodeBase64Url };
  if (name === "hex") return (await import("../codecs/hex/presets.ts")).hex;
  if (name === "base32") return (await import("../codecs/base32/presets.ts")).base32;
}

/** Under `SNIFF_BYTES`, so that a hint is about all of a result, and never about its start alone. */
export const MAX_LIGHT_BYTES = 2048;

/** Whether bytes are text, and so not compressed, UTF-16 or a file that may lack its end. */
function isText(bytes: Uint8Array): boolean {
  const text = bytesToString(bytes, "utf-8");
  return !!text && !hasControls(text);
}

export function encodeLightly(codec: LightCodec, input: Uint8Array): Uint8Array | undefined {
  return input.length ? encodeUtf8(`${codec.encode(input)}\n`) : undefined;
}

/** Takes only a line that `encodeLightly` could have written. */
export function decodeLightly(codec: LightCodec, input: Uint8Array): Uint8Array | undefined {
  const line = unitsToString(input).replace(/\n$/, "");
  const bytes = unlessRefused(codec.decode, line);
  const isPlain = bytes && codec.encode(bytes) === line && isText(bytes) && !asSymbols(bytes) &&
    !addressLikeIn(input) && !hasOtherLook(line, codec.name);
  return isPlain ? bytes : undefined;
}
