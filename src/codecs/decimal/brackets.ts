// What languages put around a list of bytes, when they print one and in their source code.
import type { Brackets } from "../bracketed/reader.ts";

export const LIST_BRACKETS: readonly Brackets[] = [
  // Go: []byte{ and [3]uint8{
  [/^\[(?:(\d+)|\.\.\.)?\](?:byte|u?int8) ?\{/, "}"],
  // Java and C#: new byte[]{, and jshell's byte[3] {
  [/^(?:new )?s?byte ?\[(\d*)\]\s*\{/, "}"],
  // Node, Deno and Bun: Uint8Array(3) [
  [/^(?:Uint8Array|Uint8ClampedArray|Int8Array|Buffer)\((\d+)\) (?:\[Uint8Array\] )?\[/, "]"],
  // A Buffer in JSON, and that object as Node prints it.
  [/^\{\s*"?type"?\s*:\s*["']Buffer["']\s*,\s*"?data"?\s*:\s*\[/, "]}"],
  [/^(?:new (?:Uint8|Int8)Array|(?:Uint8Array|Buffer)\.from|bytes|bytearray)\(\s*\[/, "])"],
  [/^(?:vec!|&)?\[/, "]"],
  [/^\{/, "}"],
  [/^\(/, ")"],
];
