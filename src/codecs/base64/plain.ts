// Base64 in plain loops, for a runtime that has none of its own.
import { unitsToString } from "../../engine/utf8.ts";
import { type PlainAlphabet, plainAlphabet } from "../plain/alphabet.ts";
import { BASE64_SHARED } from "./alphabets.ts";

const EQUALS = 61;

/** `marks` are the last two symbols. Other marks are read as the same two values. */
export function base64Alphabet(name: string, marks: string, otherMarks = ""): PlainAlphabet {
  return plainAlphabet(name, 6, BASE64_SHARED + marks + BASE64_SHARED + otherMarks);
}

export const STANDARD: PlainAlphabet = /* @__PURE__ */ base64Alphabet("base64", "+/");
export const URL_SAFE: PlainAlphabet = /* @__PURE__ */ base64Alphabet("base64url", "-_");

export function encodePlain(bytes: Uint8Array, { codes }: PlainAlphabet, padding: boolean): string {
  const { length } = bytes;
  const output = new Uint8Array(Math.ceil(length / 3) * 4);
  let at = 0, end = 0;
  for (; at < length; at += 3) {
    // Past the end, a byte is undefined, which counts as zero here.
    const group = bytes[at] << 16 | bytes[at + 1] << 8 | bytes[at + 2];
    output[end++] = codes[group >> 18];
    output[end++] = codes[group >> 12 & 63];
    output[end++] = codes[group >> 6 & 63];
    output[end++] = codes[group & 63];
  }
  // Each byte that the last group lacks spares a symbol.
  end -= at - length;
  return unitsToString(padding ? output.fill(EQUALS, end) : output.subarray(0, end));
}
