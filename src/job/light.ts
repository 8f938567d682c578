// The commonest jobs, without loading the reader or the other codecs. Each function gives exactly
// what `runJob` would, or nothing wherever `runJob` might have a remark.
import { base32 } from "../codecs/base32/presets.ts";
import { base64, base64url } from "../codecs/base64/presets.ts";
import { hex } from "../codecs/hex/presets.ts";
import { bytesToString } from "../engine/charset.ts";
import type { Codec } from "../engine/types.ts";
import { encodeUtf8, unitsToString } from "../engine/utf8.ts";
import { hasControls } from "../formats/printable.ts";
import { asSymbols } from "../tree/as_symbols.ts";
import { lookalikesOf } from "../tree/body/lookalikes.ts";
import { addressLikeIn } from "./address_like.ts";

export const COMMON_CODECS: readonly Codec[] = [base64, base64url, base32, hex];

/** Under `SNIFF_BYTES`, so that a hint is about all of a result, and never about its start alone. */
export const MAX_LIGHT_BYTES = 2048;

/** Whether bytes are text, and so not compressed, UTF-16 or a file that may lack its end. */
function isText(bytes: Uint8Array): boolean {
  const text = bytesToString(bytes, "utf-8");
  return !!text && !hasControls(text);
}

export function encodeLightly(codec: Codec, input: Uint8Array): Uint8Array | undefined {
  return input.length ? encodeUtf8(`${codec.encode(input)}\n`) : undefined;
}

/** Takes only a line that `encodeLightly` could have written. */
export function decodeLightly(codec: Codec, input: Uint8Array): Uint8Array | undefined {
  const line = unitsToString(input).replace(/\n$/, "");
  if (!codec.isValid(line)) return undefined;
  const bytes = codec.decode(line);
  const isPlain = codec.encode(bytes) === line && isText(bytes) && !asSymbols(bytes) &&
    !addressLikeIn(input) && !lookalikesOf(line, { codec }).length;
  return isPlain ? bytes : undefined;
}
