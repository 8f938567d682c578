import type { Decoder } from "../../engine/decoder.ts";
import type { Scheme } from "../../engine/scheme.ts";

const TILDE = 126;
const LESS = 60;
const GREATER = 62;

// Values of `decoder.stage`.
const CLOSING = 1;
const CLOSED = 2;

/** Lets lenient decoding read `<~ … ~>`, or the `~>` alone, as PDF writes it. */
export function withAdobeDelimiters(scheme: Scheme): Scheme {
  const lessValue = scheme.alphabet.symbols.indexOf(LESS);
  // The scheme leaves `held` unused, so an entry there records the opening delimiter.
  const opened = (decoder: Decoder): boolean => decoder.held.length > 0;
  return {
    ...scheme,
    marks: [...scheme.marks ?? [], TILDE],
    read(decoder: Decoder, value, code) {
      if (decoder.stage === CLOSING && code === GREATER) decoder.stage = CLOSED;
      else if (decoder.stage) decoder.failCharacter(code);
      else if (code !== TILDE || decoder.rules.strict) scheme.read(decoder, value, code);
      else if (
        decoder.count === 1 && decoder.accumulator === lessValue && !decoder.size &&
        !opened(decoder)
      ) {
        decoder.held.push(LESS);
        decoder.count = decoder.accumulator = 0;
      } else decoder.stage = CLOSING;
    },
    finish(decoder) {
      if (decoder.stage === CLOSING || opened(decoder) && !decoder.stage) {
        decoder.fail("length", 'the text is cut short before its "~>"');
      }
      scheme.finish(decoder);
    },
  };
}
