// Bytes as a list of numbers, for the front ends.
import type { Codec } from "../../engine/types.ts";
import { defineGrammarCodec } from "../../engine/whole_codec.ts";
import { onlyAsWritten } from "../bracketed/as_written.ts";
import { BracketedReader, openerOf, refusing } from "../bracketed/reader.ts";
import { LIST_BRACKETS } from "./brackets.ts";
import { Numbers } from "./numbers.ts";
import { LIST_FORM, listWriter, MAX_CHARACTERS_PER_BYTE } from "./written_form.ts";

const refuse = /* @__PURE__ */ refusing("decimal");

/** A bracket before a name or a string starts a document instead. */
function starts(text: string): boolean {
  const { length } = openerOf(text, LIST_BRACKETS);
  return length > 1 || /^[\s[({]*(?:-?\d|[\])}.…]|$)/.test(text.slice(0, 1024));
}

export const decimal: Codec = /* @__PURE__ */ defineGrammarCodec({
  name: "decimal",
  symbols: "0123456789",
  maxSymbols: (byteLength) => Math.max(2, MAX_CHARACTERS_PER_BYTE * byteLength),
  starts,
  readsArrays: true,
  openEncoder: listWriter,
  openDecoder(strict, onDoubt = () => {}) {
    const reader = new BracketedReader(
      LIST_BRACKETS,
      (opened) => new Numbers(opened, refuse, onDoubt),
      refuse,
    );
    return strict ? onlyAsWritten(LIST_FORM, reader, refuse) : reader;
  },
});
