// A ULID, for the front ends: sixteen bytes as one number in Crockford's digits. Its two spare bits
// come first, where base32crockford has them last.
import { valueIn } from "../../engine/alphabet.ts";
import type { ByteBuffer } from "../../engine/byte_buffer.ts";
import { concat } from "../../engine/concat.ts";
import { traitsOf } from "../../engine/known_codecs.ts";
import type { Codec } from "../../engine/types.ts";
import { defineGrammarCodec } from "../../engine/whole_codec.ts";
import { base32crockford } from "../base32/presets.ts";
import { onlyAsWritten } from "../bracketed/as_written.ts";
import { BracketedReader, type Contents, isSpace, refusing } from "../bracketed/reader.ts";
import { identifierWriter } from "../uuid/uuid.ts";

const SYMBOLS = 26;
const MAX_FIRST_DIGIT = 7;
const TIME_BYTES = 6;
// Four zero bytes before the value make whole groups, and its text then has six more zeros.
const FILLER_BYTES = 4;
const FILLER = "000000";

const refuse = /* @__PURE__ */ refusing("ulid");

function digitOf(code: number, rules: "strict" | "lenient"): number {
  return valueIn(traitsOf(base32crockford).alphabet[rules], code);
}

function openDigits(output: ByteBuffer): Contents {
  let digits = "";
  let spacePosition: number | undefined;
  const checkLength = (position: number): void => {
    if (digits.length === SYMBOLS) return;
    refuse("length", position, `it has ${digits.length} characters, not ${SYMBOLS}`);
  };
  return {
    take(code, position) {
      if (isSpace(code)) {
        if (digits) spacePosition ??= position;
        return true;
      }
      const digit = digitOf(code, "lenient");
      if (digit < 0) return false;
      if (spacePosition !== undefined) {
        checkLength(spacePosition);
        refuse("ambiguous", position, "text follows the value");
      }
      if (digits.length === SYMBOLS) {
        refuse("length", position, `it has over ${SYMBOLS} characters`);
      }
      if (!digits && digit > MAX_FIRST_DIGIT) {
        refuse("overflow", position, "it starts above 7, and so has over 128 bits");
      }
      digits += String.fromCharCode(code);
      return true;
    },
    end(position) {
      checkLength(position);
      output.add(base32crockford.decode(FILLER + digits).subarray(FILLER_BYTES));
    },
  };
}

function spell(bytes: Uint8Array): string {
  return base32crockford.encode(concat([new Uint8Array(FILLER_BYTES), bytes])).slice(FILLER.length);
}

export const ulid: Codec = /* @__PURE__ */ defineGrammarCodec({
  name: "ulid",
  symbols: "0123456789ABCDEFGHIJKLMNOPQRSTVWXYZabcdefghijklmnopqrstvwxyz",
  maxSymbols: () => SYMBOLS,
  starts: (text) => /^(?:ULID\(|[0-7][\da-z]{25})/i.test(text),
  openEncoder: () => identifierWriter("ulid", spell),
  openDecoder(strict) {
    // The brackets are as Python prints one.
    const reader = new BracketedReader(
      [[/^ULID\(/, ")"]],
      ({ output }) => openDigits(output),
      refuse,
    );
    const allows = (code: number): boolean => digitOf(code, "strict") >= 0;
    return strict ? onlyAsWritten({ allows }, reader, refuse) : reader;
  },
});

/** When a ULID was made. It starts with the milliseconds since 1970. */
export function timeOfUlid(bytes: Uint8Array): Date {
  return new Date(bytes.subarray(0, TIME_BYTES).reduce((time, byte) => time * 256 + byte, 0));
}
