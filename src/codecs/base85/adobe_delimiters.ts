import type { DecodeState } from "../../engine/workspace/decode_state.ts";
import type { Scheme } from "../../engine/workspace/scheme.ts";

const TILDE = 126;
const LESS = 60;
const GREATER = 62;

// Values of `state.stage`.
const CLOSING = 1;
const CLOSED = 2;

/** Lets lenient decoding read `<~ … ~>`, or the `~>` alone, as PDF writes it. */
export function withAdobeDelimiters(scheme: Scheme): Scheme {
  const lessValue = scheme.alphabet.symbols.indexOf(LESS);
  // The scheme leaves `held` unused, so an entry there records the opening delimiter.
  const opened = (state: DecodeState): boolean => state.held.length > 0;
  return {
    ...scheme,
    marks: [...scheme.marks ?? [], TILDE],
    read(state: DecodeState, value, code) {
      if (state.stage === CLOSING && code === GREATER) state.stage = CLOSED;
      else if (state.stage) state.failCharacter(code);
      else if (code !== TILDE || state.rules.strict) scheme.read(state, value, code);
      else if (
        state.count === 1 && state.accumulator === lessValue && !state.size &&
        !opened(state)
      ) {
        state.held.push(LESS);
        state.count = state.accumulator = 0;
      } else state.stage = CLOSING;
    },
    finish(state) {
      if (state.stage === CLOSING || opened(state) && !state.stage) {
        state.fail("length", 'the text is cut short before its "~>"');
      }
      scheme.finish(state);
    },
  };
}
