// @kernel BITS=6
// Both base64 alphabets. Their symbols stand in runs, so a value is its character plus an offset,
// which takes half the steps of a full table.
import { decodeRun } from "../../../engine/workspace/assembly/decode";
import { cutSixes, joinFours } from "../../../engine/workspace/assembly/fields";
import { SYMBOLS } from "../../../engine/workspace/layout";

const BYTE_ORDER = i8x16(2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 0, 0, 0, 0);
/** What to add to a value, by its class: upper case, lower case, ten digits, then 62 and 63. */
const TO_SYMBOL = i8x16(65, 71, -4, -4, -4, -4, -4, -4, -4, -4, -4, -4, -19, -16, 0, 0);
const TO_URL_SYMBOL = i8x16(65, 71, -4, -4, -4, -4, -4, -4, -4, -4, -4, -4, -17, 32, 0, 0);

function isUrl(): bool {
  return load<u8>(SYMBOLS + 63) === 95;
}

export function encode(from: usize, to: usize, output: usize): usize {
  const end = output + (to - from) / 3 * 4;
  const toSymbol = isUrl() ? TO_URL_SYMBOL : TO_SYMBOL;
  for (; output < end; output += 16, from += 12) {
    const values = cutSixes(v128.load(from));
    const classes = i8x16.sub(
      i8x16.sub_sat_u(values, i8x16.splat(51)),
      i8x16.gt_s(values, i8x16.splat(25)),
    );
    v128.store(output, i8x16.add(values, i8x16.swizzle(toSymbol, classes)));
  }
  return end;
}

// A character's row is its high four bits, and its column the low four.
const NIBBLE = i8x16.splat(15);
const ROW_BITS = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
/** Bit r of lane c is set where row r has a symbol in column c. */
const ROWS = i8x16(-88, -8, -8, -8, -8, -8, -8, -8, -8, -8, -16, 84, 80, 80, 80, 84);
const URL_ROWS = i8x16(-88, -8, -8, -8, -8, -8, -8, -8, -8, -8, -16, 80, 80, 84, 80, 112);
/** By row. The last symbol breaks its row's run, so it counts as in row 0. */
const OFFSETS = i8x16(16, 0, 19, 4, -65, -65, -71, -71, 0, 0, 0, 0, 0, 0, 0, 0);
const URL_OFFSETS = i8x16(-32, 0, 17, 4, -65, -65, -71, -71, 0, 0, 0, 0, 0, 0, 0, 0);

let rows = ROWS;
let offsets = OFFSETS;
let lastSymbol = NIBBLE;

/** A `Family`. */
export class Base64 {
  stepSymbols(): i32 {
    return 16;
  }
  groupSymbols(): i32 {
    return 4;
  }
  decodedSize(symbols: i32): i32 {
    return (symbols >> 2) * 3;
  }
  toValues(text: v128): v128 {
    const row = v128.and(i16x8.shr_u(text, 4), NIBBLE);
    const found = v128.and(
      i8x16.swizzle(rows, v128.and(text, NIBBLE)),
      i8x16.swizzle(ROW_BITS, row),
    );
    const offset = i8x16.swizzle(offsets, v128.andnot(row, i8x16.eq(text, lastSymbol)));
    return v128.or(i8x16.add(text, offset), i8x16.eq(found, i8x16.splat(0)));
  }
  pack(values: v128, output: usize, _variant: i32): i32 {
    v128.store(output, i8x16.swizzle(joinFours(values), BYTE_ORDER));
    return 0;
  }
}

export function decode(from: usize, output: usize): i32 {
  const url = isUrl();
  rows = url ? URL_ROWS : ROWS;
  offsets = url ? URL_OFFSETS : OFFSETS;
  lastSymbol = v128.load8_splat(SYMBOLS + 63);
  return decodeRun<Base64>(from, output, 0);
}
