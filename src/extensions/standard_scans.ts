// ECMAScript's FromBase64 and FromHex, as far as deciding how much of a text is decoded.
// The codecs then turn that much into bytes.
import type { LastChunkHandling } from "../codecs/base64/standard_options.ts";
import { HEX } from "../codecs/hex/plain.ts";
import { SKIP, valueIn } from "../engine/alphabet.ts";
import { traitsOf } from "../engine/known_codecs.ts";
import type { Codec } from "../engine/types.ts";

/** The text up to `read` is decoded and written, and then the error, if any, is thrown. */
export interface Scan {
  read: number;
  error?: string;
}

export function scanBase64(
  text: string,
  codec: Codec,
  lastChunk: LastChunkHandling,
  maxLength: number,
): Scan {
  const reading = traitsOf(codec).alphabet.lenient;
  const skipWhitespace = (at: number): number => {
    while (at < text.length && valueIn(reading, text.charCodeAt(at)) === SKIP) at++;
    return at;
  };
  let read = 0;
  let room = maxLength;
  let chunkLength = 0;
  let lastValue = 0;
  for (let index = 0; room > 0;) {
    index = skipWhitespace(index);
    if (index === text.length) {
      if (chunkLength === 0) return { read: index };
      if (lastChunk === "stop-before-partial") return { read };
      if (lastChunk === "loose" && chunkLength > 1) return { read: index };
      return { read, error: "the last chunk is incomplete" };
    }
    if (text[index] === "=") {
      if (chunkLength < 2) return { read, error: "unexpected padding" };
      index = skipWhitespace(index + 1);
      if (chunkLength === 2) {
        if (index === text.length) {
          return lastChunk === "stop-before-partial"
            ? { read }
            : { read, error: "padding is missing" };
        }
        if (text[index] === "=") index = skipWhitespace(index + 1);
      }
      if (index < text.length) return { read, error: "text follows the padding" };
      if (lastChunk === "strict" && lastValue & (chunkLength === 2 ? 15 : 3)) {
        return { read, error: "the spare bits are not zero" };
      }
      return { read: index };
    }
    lastValue = valueIn(reading, text.charCodeAt(index));
    if (lastValue < 0) return { read, error: `unexpected character at index ${index}` };
    index++;
    if (room < 3 && chunkLength === room + 1) break;
    if (++chunkLength === 4) [read, room, chunkLength] = [index, room - 3, 0];
  }
  return { read };
}

export function scanHex(text: string, maxLength: number): Scan {
  if (text.length % 2) return { read: 0, error: "the length is odd" };
  let read = 0;
  for (; read < text.length && read < 2 * maxLength; read += 2) {
    if (!(HEX.values[text.charCodeAt(read)] >= 0 && HEX.values[text.charCodeAt(read + 1)] >= 0)) {
      return { read, error: `the pair at index ${read} is not two hex digits` };
    }
  }
  return { read };
}
