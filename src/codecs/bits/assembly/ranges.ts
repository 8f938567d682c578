// @kernel BITS=4,5
// Alphabets of one run of digits and one of letters from A, such as hex and base32. Arithmetic
// reads them in a third of a table's steps.
import { decodeRun } from "../../../engine/workspace/assembly/decode";
import { joinFields } from "../../../engine/workspace/assembly/fields";
import { SYMBOLS, VALUES } from "../../../engine/workspace/layout";
import { BitSizes } from "./bits";

export { encode } from "./bits";

const LOW_BYTES = i8x16(0, 2, 4, 6, 8, 10, 12, 14, 0, 0, 0, 0, 0, 0, 0, 0);

/** The bit that folds case where both are taken, and the letter "a" in the case that is left. */
let caseBit = i8x16.splat(0);
let letterA = i8x16.splat(0);
let firstDigit = i8x16.splat(0);
/** Of each run: what takes its last symbol to 127, and what takes that back to its value. */
let letterLift = i8x16.splat(0);
let letterDrop = i8x16.splat(0);
let digitLift = i8x16.splat(0);
let digitDrop = i8x16.splat(0);

/** An index past its run is lifted to 128 or more: as a signed byte it is negative, and stays so. */
function valueInRun(index: v128, lift: v128, drop: v128): v128 {
  const lifted = i8x16.add_sat_u(index, lift);
  return i8x16.sub_sat_s(lifted, drop);
}

/** A `Family`. */
export class Ranges extends BitSizes {
  toValues(text: v128): v128 {
    return i8x16.max_s(
      valueInRun(i8x16.sub(v128.or(text, caseBit), letterA), letterLift, letterDrop),
      valueInRun(i8x16.sub(text, firstDigit), digitLift, digitDrop),
    );
  }
  pack(values: v128, output: usize, _variant: i32): i32 {
    if (BITS === 4) {
      const pairs = v128.or(i16x8.shl(values, 4), i16x8.shr_u(values, 8));
      v128.store(output, i8x16.swizzle(pairs, LOW_BYTES));
    } else v128.store(output, joinFields(values));
    return 0;
  }
}

export function decode(from: usize, output: usize): i32 {
  const lower = load<i8>(VALUES + 97) as i32;
  const upper = load<i8>(VALUES + 65) as i32;
  const valueOfA = max(lower, upper);
  // The digits stand before the letters or after all 26.
  const digits = valueOfA ? valueOfA : (1 << BITS) - 26;
  const valueOfFirstDigit = valueOfA ? 0 : 26;
  const letters = (1 << BITS) - digits;
  caseBit = i8x16.splat(lower === upper ? 32 : 0);
  letterA = i8x16.splat(lower >= 0 ? 97 : 65);
  firstDigit = v128.load8_splat(SYMBOLS + valueOfFirstDigit);
  letterLift = i8x16.splat((128 - letters) as i8);
  letterDrop = i8x16.splat((128 - letters - valueOfA) as i8);
  digitLift = i8x16.splat((128 - digits) as i8);
  digitDrop = i8x16.splat((128 - digits - valueOfFirstDigit) as i8);
  return decodeRun<Ranges>(from, output, 0);
}
