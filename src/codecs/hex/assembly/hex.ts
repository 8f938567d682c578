// @kernel BITS=4
// Hex digits are two ranges, so arithmetic reads them in a third of a table's steps.
import { VALUES } from "../../../engine/workspace/layout";
import { decodeRun } from "../../../engine/assembly/decode";

export { encode } from "../../bits/assembly/bits";

const LOW_BYTES = i8x16(0, 2, 4, 6, 8, 10, 12, 14, 0, 0, 0, 0, 0, 0, 0, 0);

/** The bit that folds case where both are taken, and the letter "a" in the case that is left. */
let caseBit = i8x16.splat(0);
let letterA = i8x16.splat(0);

/** A `Family`. */
export class Hex {
  stepSymbols(): i32 {
    return 16;
  }
  groupSymbols(): i32 {
    return 2;
  }
  decodedSize(symbols: i32): i32 {
    return symbols >> 1;
  }
  toValues(text: v128): v128 {
    const digits = i8x16.sub(text, i8x16.splat(48));
    const letters = i8x16.sub(v128.or(text, caseBit), letterA);
    return v128.and(
      v128.or(digits, i8x16.gt_u(digits, i8x16.splat(9))),
      v128.or(i8x16.add(letters, i8x16.splat(10)), i8x16.gt_u(letters, i8x16.splat(5))),
    );
  }
  pack(values: v128, output: usize, _variant: i32): i32 {
    const bytes = v128.or(i16x8.shl(values, 4), i16x8.shr_u(values, 8));
    v128.store(output, i8x16.swizzle(bytes, LOW_BYTES));
    return 0;
  }
}

export function decode(from: usize, output: usize): i32 {
  const takesLower = load<i8>(VALUES + 97) >= 0;
  const takesUpper = load<i8>(VALUES + 65) >= 0;
  caseBit = i8x16.splat(takesLower && takesUpper ? 32 : 0);
  letterA = i8x16.splat(takesLower ? 97 : 65);
  return decodeRun<Hex>(from, output, 0);
}
