// Reads quoted-printable as mail holds it. Hard line ends stay as they stand.
import { showCharacter } from "../../engine/decode_error.ts";
import { hexValue } from "../../engine/hex_digit.ts";
import { isSurrogate, writeUtf8 } from "../../engine/utf8.ts";
import type { DecodeState } from "../../engine/workspace/decode_state.ts";
import { memory } from "../../engine/workspace/memory.ts";
import { EQUALS, isBlank } from "./writer.ts";

const LF = 10;
const CR = 13;

// The values of `state.count`: what has been read of an escape or a soft line end.
export const PLAIN = 0;
export const AFTER_EQUALS = 1;
const AFTER_DIGIT = 2;
const AFTER_BLANKS = 3;
export const AFTER_CR = 4;

// Blanks at the end of a line were added on the way, and are dropped. So they wait in `state.held`
// until the line goes on. More than a mail's longest line can hold are data, and cannot wait.
const MAX_BLANKS = 998;

function releaseBlanks(state: DecodeState): void {
  for (const blank of state.held) state.push(blank);
  state.held = [];
}

/** `state.stage` counts the blanks in a row. */
function dropBlanks(state: DecodeState): void {
  if (state.stage > MAX_BLANKS) {
    state.fail(
      "ambiguous",
      `a line ends in over ${MAX_BLANKS} blanks, which may be data or filler`,
    );
  }
  state.held = [];
}

function readPlain(state: DecodeState, code: number): void {
  if (isBlank(code)) {
    state.held.push(code);
    if (++state.stage > MAX_BLANKS) releaseBlanks(state);
    return;
  }
  if (state.stage) (code === CR || code === LF ? dropBlanks : releaseBlanks)(state);
  state.stage = 0;
  if (code === EQUALS) state.count = AFTER_EQUALS;
  else if (code < 0 || isSurrogate(code)) {
    state.fail("character", `unexpected ${showCharacter(code)}`);
  } else state.output = writeUtf8(memory, state.output, code);
}

/** Takes a character after `=`. `state.accumulator` holds the first digit's value. */
export function readEscape(state: DecodeState, code: number): void {
  const { count } = state;
  const digit = hexValue(code);
  if (digit >= 0 && count === AFTER_EQUALS) {
    state.accumulator = digit;
    state.count = AFTER_DIGIT;
  } else if (digit >= 0 && count === AFTER_DIGIT) {
    state.push(state.accumulator << 4 | digit);
    state.count = PLAIN;
  } else if (code === LF && count !== AFTER_DIGIT) state.count = PLAIN;
  else if ((code === CR || isBlank(code)) && (count === AFTER_EQUALS || count === AFTER_BLANKS)) {
    state.count = code === CR ? AFTER_CR : AFTER_BLANKS;
  } else state.fail("character", '"=" needs two hex digits or a line end', state.groupStart);
}

export function readLenient(state: DecodeState, code: number): void {
  if (state.count === PLAIN) readPlain(state, code);
  else readEscape(state, code);
}

export function finishLenient(state: DecodeState): void {
  if (state.count !== PLAIN) state.fail("length", "the text is cut short", state.groupStart);
  dropBlanks(state);
}
