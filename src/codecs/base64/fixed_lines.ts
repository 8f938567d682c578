import type { Scheme } from "../../engine/workspace/scheme.ts";

/** A scheme that writes CRLF lines by default, so that strict decoding expects just those. */
export function withFixedLines(scheme: Scheme, width: number): Scheme {
  const misplaced = `strict text has CRLF after every ${width} characters but the last`;
  return {
    ...scheme,
    wrap: width,
    crlf: true,
    strictIsScalar: true,
    read(state, value, code) {
      const column = state.position % (width + 2);
      if (!state.rules.strict || column < width) scheme.read(state, value, code);
      else if (code !== (column === width ? 13 : 10)) state.fail("character", misplaced);
    },
    finish(state) {
      const column = (state.position - 1) % (width + 2);
      if (state.rules.strict && column >= width) {
        state.fail("character", misplaced, state.position - 1 - column + width);
      }
      scheme.finish(state);
    },
  };
}
