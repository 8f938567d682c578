import type { Scheme } from "../../engine/scheme.ts";

/** A scheme that writes CRLF lines by default, so that strict decoding expects just those. */
export function withFixedLines(scheme: Scheme, width: number): Scheme {
  const misplaced = `strict text has CRLF after every ${width} characters but the last`;
  return {
    ...scheme,
    wrap: width,
    crlf: true,
    strictIsScalar: true,
    read(decoder, value, code) {
      const column = decoder.position % (width + 2);
      if (!decoder.rules.strict || column < width) scheme.read(decoder, value, code);
      else if (code !== (column === width ? 13 : 10)) decoder.fail("character", misplaced);
    },
    finish(decoder) {
      const column = (decoder.position - 1) % (width + 2);
      if (decoder.rules.strict && column >= width) {
        decoder.fail("character", misplaced, decoder.position - 1 - column + width);
      }
      scheme.finish(decoder);
    },
  };
}
