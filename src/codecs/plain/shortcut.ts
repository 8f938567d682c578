import { succeeds } from "../../engine/decode_error.ts";
import type { Scheme, Shortcut } from "../../engine/workspace/scheme.ts";
import type { PlainAlphabet } from "./alphabet.ts";
import { decodePlain } from "./decode.ts";

/** The plain loops, which are a codec's fastest way where its kernel cannot run. */
export function plainShortcut(
  scheme: Scheme,
  alphabet: PlainAlphabet,
  encode: Shortcut["encode"],
): Shortcut | undefined {
  const decode = (text: string): Uint8Array<ArrayBuffer> | undefined => {
    let bytes;
    succeeds(() => bytes = decodePlain(text, alphabet));
    return bytes;
  };
  return scheme.kernel?.() ? undefined : { encode, decode };
}
