// The Ascii85 of the btoa program, as @std/encoding has it: `y` is four spaces.
import { DecodeError } from "../../engine/decode_error.ts";
import type { Codec } from "../../engine/types.ts";
import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { ASCII85_SYMBOLS, ZERO_GROUP } from "./alphabets.ts";
import { base85Scheme } from "./scheme.ts";

export const BTOA_BEGIN = "xbtoa Begin";
export const BTOA_END = "xbtoa End";

const SPACE_GROUP = 0x79;
const FOUR_SPACES = "+<VdL";

/** It reads `y`, but does not write it. */
const body: Codec = /* @__PURE__ */ defineCodec("ascii85", (name) => {
  const scheme = base85Scheme(name, ASCII85_SYMBOLS, { zeroSymbol: ZERO_GROUP });
  return {
    ...scheme,
    read(state, value, code) {
      if (code !== SPACE_GROUP || state.count) return scheme.read(state, value, code);
      for (let index = 0; index < 4; index++) state.push(32);
    },
  };
});

export function encodeBtoa(bytes: Uint8Array): string {
  return body.encode(bytes).replace(/z|.{5}/g, (group) => group === FOUR_SPACES ? "y" : group);
}

export function decodeBtoa(text: string): Uint8Array<ArrayBuffer> {
  const isOpened = text.trimStart().startsWith(BTOA_BEGIN);
  const trimmed = text.trimEnd();
  const isClosed = trimmed.endsWith(BTOA_END);
  if (isOpened && !isClosed) {
    const reason = `Invalid ascii85: the text does not end in "${BTOA_END}"`;
    throw new DecodeError("length", text.length, reason);
  }
  const rest = isClosed ? trimmed.slice(0, -BTOA_END.length) : text;
  // Blanks in place of the first line keep an error's position.
  return body.decode(isOpened ? rest.replace(BTOA_BEGIN, " ".repeat(BTOA_BEGIN.length)) : rest);
}
