// Encoding new bytes in the manner of an old text.
import { base64, base64url } from "../codecs/base64/presets.ts";
import { traitsOf } from "../engine/known_codecs.ts";
import type { Codec } from "../engine/types.ts";
import { isBase64, isHex } from "./families.ts";

/**
 * The symbols of `bytes` in the alphabet, letter case and padding of the symbols `old`. Where those
 * do not show the alphabet, `isInPath` says that a "/" would not do.
 */
export function symbolsLike(
  old: string,
  codec: Codec,
  bytes: Uint8Array,
  isInPath = false,
): string {
  const prefix = isHex(codec) ? /^(?:0x)?/i.exec(old)![0] : "";
  const lacksPadding = !old.endsWith("=") && old.length % traitsOf(codec).groupSymbols! > 0;
  if (isBase64(codec)) {
    const isUrlSafe = codec === base64url || !/[+/]/.test(old) && (lacksPadding || isInPath);
    const padding = old.endsWith("=") || !lacksPadding && !isUrlSafe;
    return (isUrlSafe ? base64url : base64).encode(bytes, { padding });
  }
  const symbols = codec.encode(bytes, isHex(codec) ? {} : { padding: !lacksPadding });
  return prefix +
    (/[A-Z]/.test(old.slice(prefix.length)) ? symbols.toUpperCase() : symbols.toLowerCase());
}

/** Lines of these widths, with these gaps between them. Further lines are like the last but one. */
export function inLines(
  symbols: string,
  widths: readonly number[],
  gaps: readonly string[],
  escape = (line: string): string => line,
): string {
  if (!gaps.length) return escape(symbols);
  // The last line shows only that lines are at least so wide, and the first may be short.
  const full = Math.max(...widths.slice(-2));
  const pieces: string[] = [];
  for (let [at, line] = [0, 0]; at < symbols.length; line++) {
    if (line) pieces.push(gaps[Math.min(line, gaps.length) - 1]);
    pieces.push(escape(symbols.slice(at, at += line < gaps.length ? widths[line] : full)));
  }
  return pieces.join("");
}
