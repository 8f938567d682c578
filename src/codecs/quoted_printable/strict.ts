// Reads only the text that the writer makes by default.
import { showCharacter } from "../../engine/decode_error.ts";
import type { DecodeState } from "../../engine/workspace/decode_state.ts";
import { memory } from "../../engine/workspace/memory.ts";
import { AFTER_CR, AFTER_EQUALS, PLAIN, readEscape } from "./lenient.ts";
import { EQUALS, isBlank, isLiteral } from "./writer.ts";

export const LINE_WIDTH = 76;

const MISPLACED = 'strict text has "=" and CRLF just where a line is full';
const NEEDLESS = "an escape is needless or in lower case";

// `state.stage` is the column. `state.held` has, by these indices:
/** The length of the line before, until something stands on this one. */
const LAST_LINE = 0;
/** The width of the latest byte if it is a blank: 1, or 3 as an escape, which must end the text. */
const BLANK_WIDTH = 1;

function addByte(state: DecodeState, byte: number, width: number): void {
  const { held, groupStart } = state;
  if (held[BLANK_WIDTH] === 3) state.fail("character", NEEDLESS, groupStart - 3);
  state.stage += width;
  if (state.stage >= LINE_WIDTH || held[LAST_LINE] + width < LINE_WIDTH) {
    state.fail("character", MISPLACED, groupStart);
  }
  state.held = [LINE_WIDTH, isBlank(byte) ? width : 0];
}

export function readStrict(state: DecodeState, code: number): void {
  const { count, groupStart } = state;
  if (count === PLAIN) {
    if (code === EQUALS) return void (state.count = AFTER_EQUALS);
    if (!isLiteral(code)) state.fail("character", `unexpected ${showCharacter(code)}`);
    state.push(code);
    return addByte(state, code, 1);
  }
  if (isBlank(code) || code === 10 && (count !== AFTER_CR || !state.stage)) {
    state.fail("character", MISPLACED, groupStart);
  }
  readEscape(state, code);
  if (code >= 97) state.fail("character", NEEDLESS, groupStart);
  if (state.count !== PLAIN) return;
  if (code === 10) {
    state.held[LAST_LINE] = state.stage;
    state.stage = 0;
    return;
  }
  const byte = memory[state.output - 1];
  if (isLiteral(byte) && !isBlank(byte)) state.fail("character", NEEDLESS, groupStart);
  addByte(state, byte, 3);
}

export function finishStrict(state: DecodeState): void {
  const { held, groupStart } = state;
  if (state.count !== PLAIN) state.fail("length", "the text is cut short", groupStart);
  if (held.length && !state.stage) state.fail("character", MISPLACED, groupStart);
  if (held[BLANK_WIDTH] === 1) state.fail("character", "a final blank needs an escape", groupStart);
}
