// Taken at load, as some tests then remove them.
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export const utf8 = (text: string) => encoder.encode(text);

export const fromUtf8 = (bytes: Uint8Array) => decoder.decode(bytes);

const PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

export const toHex = (bytes: ArrayLike<number>) =>
  Array.from(bytes, (byte) => PAIRS[byte]).join("");

export const fromHex = (text: string) =>
  Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16));

export function utf16le(text: string) {
  return new Uint8Array(Uint16Array.from(text.split(""), (unit) => unit.charCodeAt(0)).buffer);
}

export const utf16be = (text: string) => utf16le(text).map((_, at, bytes) => bytes[at ^ 1]);
