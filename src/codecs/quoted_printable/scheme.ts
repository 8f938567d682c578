import { defineAlphabet, FOREIGN } from "../../engine/alphabet.ts";
import { INPUT } from "../../engine/workspace/layout.ts";
import type { Scheme } from "../../engine/workspace/scheme.ts";
import { finishLenient, readLenient } from "./lenient.ts";
import { finishStrict, LINE_WIDTH, readStrict } from "./strict.ts";
import { MIN_WRAP, QuotedPrintableWriter } from "./writer.ts";

function maxSymbols(byteLength: number, _padding: boolean, wrap = 0): number {
  const escapesPerLine = Math.floor((Math.max(wrap, MIN_WRAP) - 1) / 3);
  // A soft line end is as long as an escape.
  return 3 * (byteLength + (wrap && Math.floor(byteLength / escapesPerLine)));
}

export function quotedPrintableScheme(name: string): Scheme {
  const printable = Array.from({ length: 94 }, (_, at) => String.fromCharCode(33 + at)).join("");
  return {
    name,
    alphabet: defineAlphabet(printable, undefined, { "\t\n\f\r ": FOREIGN }),
    groupBytes: 1,
    literal: true,
    keepsLineEnds: true,
    wrap: LINE_WIDTH,
    crlf: true,
    maxSymbols,
    minSymbols: (byteLength) => byteLength,
    // A character outside ASCII decodes to its UTF-8.
    maxBytes: (textLength) => 3 * textLength,
    openWriter(layout) {
      const writer = new QuotedPrintableWriter(layout);
      return (end, output, isLast) => writer.write(INPUT, end, output, isLast);
    },
    write: (from, to, output) =>
      new QuotedPrintableWriter({ wrap: 0, newline: "\n" }).write(from, to, output, true),
    read: (state, _value, code) => (state.rules.strict ? readStrict : readLenient)(state, code),
    finish: (state) => (state.rules.strict ? finishStrict : finishLenient)(state),
  };
}
