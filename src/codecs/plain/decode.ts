// Decodes base64 or hex with one loop. It refuses what a codec does, with the same kind and position.
import { DecodeError, type DecodeErrorKind } from "../../engine/decode_error.ts";
import type { PlainAlphabet } from "./alphabet.ts";

/** `skips` is asked about each character that is no symbol. */
export function decodePlain(
  text: string,
  { name, bits, values }: PlainAlphabet,
  skips: (text: string, at: number) => boolean = (text, at) => /[\t\n\f\r ]/.test(text[at]),
): Uint8Array<ArrayBuffer> {
  const fail = (kind: DecodeErrorKind, at: number): never => {
    throw new DecodeError(kind, at, `Invalid ${name}: wrong ${kind}`);
  };
  const end = text.length;
  const bytes = new Uint8Array(end * bits / 8);
  let length = 0, held = 0, spare = 0, padding = 0, lastSymbol = 0;
  for (let at = 0; at < end; at++) {
    const value = values[text.charCodeAt(at)];
    if (value >= 0) {
      if (padding) fail("padding", at);
      held = held << bits | value;
      lastSymbol = at;
      if ((spare += bits) >= 8) bytes[length++] = held >> (spare -= 8);
    } else if (!skips(text, at)) {
      if (text[at] !== "=" || bits < 6) fail("character", at);
      // Each "=" stands for two spare bits.
      if (2 * padding++ === spare) fail("padding", at);
      if (spare === bits) break;
    }
  }
  // A lone symbol holds no byte.
  if (spare === bits) fail("length", lastSymbol);
  if (padding && 2 * padding < spare) fail("padding", end);
  return bytes.slice(0, length);
}
