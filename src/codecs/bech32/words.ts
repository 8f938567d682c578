// Bytes as 5-bit words and back.
import { checkCount, viewBytes, wrongType } from "../../engine/arguments.ts";
import { DecodeError } from "../../engine/decode_error.ts";
import type { ByteSource } from "../../engine/types.ts";

export function checkWords(words: ArrayLike<number>): number[] {
  if (!Array.isArray(words) && !(ArrayBuffer.isView(words) && "length" in words)) {
    throw wrongType("words", "an array of numbers");
  }
  return Array.from(words, (word) => checkCount(word, "A word", 31));
}

/** The whole fields of `to` bits in values of `from` bits, and the bits that are left. */
function regroup(
  values: Iterable<number>,
  from: number,
  to: number,
): { fields: number[]; rest: number; restBits: number } {
  const fields: number[] = [];
  let rest = 0;
  let restBits = 0;
  for (const value of values) {
    rest = rest << from | value;
    restBits += from;
    while (restBits >= to) {
      restBits -= to;
      fields.push(rest >> restBits);
      rest &= (1 << restBits) - 1;
    }
  }
  return { fields, rest, restBits };
}

export function toWords(bytes: ByteSource): number[] {
  const { fields, rest, restBits } = regroup(viewBytes(bytes), 8, 5);
  if (restBits) fields.push(rest << 5 - restBits);
  return fields;
}

export function fromWords(words: ArrayLike<number>): Uint8Array<ArrayBuffer> {
  const { fields, rest, restBits } = regroup(checkWords(words), 5, 8);
  const last = words.length - 1;
  if (restBits >= 5) {
    throw new DecodeError("length", last, "The words are not whole bytes: one is left over");
  }
  if (rest) {
    throw new DecodeError(
      "trailing-bits",
      last,
      "The words are not whole bytes: the spare bits are not zero",
    );
  }
  return new Uint8Array(fields);
}
