// Hex in plain loops, for a runtime that has none of its own.
import { unitsToString } from "../../engine/utf8.ts";
import { type PlainAlphabet, plainAlphabet } from "../plain/alphabet.ts";

export const HEX: PlainAlphabet = /* @__PURE__ */ plainAlphabet(
  "hex",
  4,
  "0123456789abcdef0123456789ABCDEF",
);

export function encodePlainHex(bytes: Uint8Array): string {
  const { codes } = HEX;
  const { length } = bytes;
  const output = new Uint8Array(2 * length);
  for (let at = 0; at < length; at++) {
    output[2 * at] = codes[bytes[at] >> 4];
    output[2 * at + 1] = codes[bytes[at] & 15];
  }
  return unitsToString(output);
}
