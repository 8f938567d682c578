import { bytesToString } from "../engine/charset.ts";

/** Bytes as text, if that may be one encoded value: symbols and line ends, then any padding. */
export function asSymbols(bytes: Uint8Array): string | undefined {
  if (!/^\s*[\w+/-]{6}/.test(String.fromCharCode(...bytes.subarray(0, 16)))) return undefined;
  const text = bytesToString(bytes, "utf-8");
  const isOther = !text || /[^\w+/=\r\n-]|=[^=\r\n]|=[\r\n]+[^=\r\n]/.test(text.trim());
  return isOther ? undefined : text;
}
