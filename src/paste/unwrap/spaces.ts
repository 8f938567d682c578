import { utf8BinaryString } from "../../engine/binary_string.ts";
import { UNICODE_SPACES } from "../../engine/spaces.ts";

// With the zero-width ones that web pages and chat programs slip in.
const SPACES = /* @__PURE__ */ UNICODE_SPACES.concat(" \t\n\v\f\r\x85\u200b\u200e\u200f\u2060");

const SPACE_SEQUENCES = /* @__PURE__ */ Array.from(SPACES, utf8BinaryString);
const LEADING_SPACE = /* @__PURE__ */ new RegExp(/* @__PURE__ */ SPACE_SEQUENCES.join("|"), "y");

export function isSpace(code: number): boolean {
  return code > 0 && SPACES.includes(String.fromCodePoint(code));
}

/** How many bytes of space a text starts with. */
export function leadingSpace(text: string): number {
  let length = LEADING_SPACE.lastIndex = 0;
  while (LEADING_SPACE.test(text)) length = LEADING_SPACE.lastIndex;
  return length;
}

/** Recognises the spaces after a wrapper, a byte at a time. */
export class SpaceReader {
  private sequence = "";

  isSpace(byte: number): boolean {
    const sequence = this.sequence + String.fromCharCode(byte);
    const space = SPACE_SEQUENCES.find((candidate) => candidate.startsWith(sequence));
    this.sequence = space && space !== sequence ? sequence : "";
    return space !== undefined;
  }
}
