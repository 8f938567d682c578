// @kernel
// Three groups a step: twelve bytes, fifteen symbols.
// The variant is the character that stands for a group of zeros, or 0 where there is none.
import { decodeRun } from "../../../engine/workspace/assembly/decode";
import { toSymbols, toValues } from "../../../engine/workspace/assembly/lookup";

const SWAP_BYTES = i8x16(3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12);
const RADIX_16 = i16x8.splat(85);
const RADIX_32 = i32x4.splat(85);
const SQUARE = i32x4.splat(7225);
// 2^44 / 85², rounded up: exact for 32 bits.
const SQUARE_INVERSE = i32x4.splat(2434904643 as i32);
// 2^21 / 85: exact below 85², with the multiplication's rounding.
const RADIX_INVERSE = i16x8.splat(24672);
const SPREAD_FIRST = i8x16(0, -1, -1, -1, -1, 4, -1, -1, -1, -1, 8, -1, -1, -1, -1, -1);
const SPREAD_REST = i8x16(-1, 0, 1, 2, 3, -1, 4, 5, 6, 7, -1, 8, 9, 10, 11, -1);
const GATHER_LEADING = i8x16(0, 1, 2, 3, 5, 6, 7, 8, 10, 11, 12, 13, -1, -1, -1, -1);
const GATHER_LAST = i8x16(4, -1, -1, -1, 9, -1, -1, -1, 14, -1, -1, -1, -1, -1, -1, -1);
const PAIR_WEIGHTS = i32x4.splat(0x10000 | 7225);
// 2^32 - 1 is 85 times this, so with these leading digits any last digit but 0 overflows.
const MAX_LEADING = i32x4.splat(50529027);

function divideBySquare(words: v128): v128 {
  const low = i64x2.extmul_low_i32x4_u(words, SQUARE_INVERSE);
  const high = i64x2.extmul_high_i32x4_u(words, SQUARE_INVERSE);
  return i32x4.shr_u(v128.shuffle<i32>(low, high, 1, 3, 5, 7), 12);
}

function toDigits(words: v128): v128 {
  const upper = divideBySquare(words);
  const first = divideBySquare(upper);
  const pairs = v128.or(
    i32x4.sub(upper, i32x4.mul(first, SQUARE)),
    i32x4.shl(i32x4.sub(words, i32x4.mul(upper, SQUARE)), 16),
  );
  const tens = i16x8.shr_u(i16x8.q15mulr_sat_s(pairs, RADIX_INVERSE), 6);
  const ones = i16x8.sub(pairs, i16x8.mul(tens, RADIX_16));
  const rest = v128.or(tens, i16x8.shl(ones, 8));
  return v128.or(i8x16.swizzle(first, SPREAD_FIRST), i8x16.swizzle(rest, SPREAD_REST));
}

export function encode(from: usize, to: usize, output: usize, zeroSymbol: i32): usize {
  while (from < to) {
    const words = i8x16.swizzle(v128.load(from), SWAP_BYTES);
    const zeros = zeroSymbol ? i32x4.bitmask(i32x4.eq(words, i32x4.splat(0))) & 7 : 0;
    if (zeros & 1) {
      store<u8>(output++, zeroSymbol);
      from += 4;
      continue;
    }
    v128.store(output, toSymbols(toDigits(words), 85));
    if (zeros || to - from < 12) {
      from += 4;
      output += 5;
    } else {
      from += 12;
      output += 15;
    }
  }
  return output;
}

/** A `Family`. */
export class Base85 {
  stepSymbols(): i32 {
    return 15;
  }
  groupSymbols(): i32 {
    return 5;
  }
  decodedSize(symbols: i32): i32 {
    return symbols / 5 * 4;
  }
  toValues(text: v128): v128 {
    return toValues(text);
  }
  pack(digits: v128, output: usize, zeroSymbol: i32): i32 {
    const leading = i8x16.swizzle(digits, GATHER_LEADING);
    const last = i8x16.swizzle(digits, GATHER_LAST);
    const tens = i16x8.shr_u(i16x8.shl(leading, 8), 8);
    const pairs = i16x8.add(i16x8.mul(tens, RADIX_16), i16x8.shr_u(leading, 8));
    const upper = i32x4.dot_i16x8_s(pairs, PAIR_WEIGHTS);
    const words = i32x4.add(i32x4.mul(upper, RADIX_32), last);
    v128.store(output, i8x16.swizzle(words, SWAP_BYTES));
    let refused = i32x4.gt_s(i32x4.sub(upper, i32x4.gt_s(last, i32x4.splat(0))), MAX_LEADING);
    // Zeros spelled out are an error in strict mode, so the scalar code judges them.
    if (zeroSymbol) refused = v128.or(refused, i32x4.eq(words, i32x4.splat(0)));
    const groups = i32x4.bitmask(refused);
    return groups & 1 | (groups & 2) << 4 | (groups & 4) << 8;
  }
}

export function decode(from: usize, output: usize, zeroSymbol: i32): i32 {
  return decodeRun<Base85>(from, output, zeroSymbol);
}
