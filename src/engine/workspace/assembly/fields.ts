// Cutting bytes into fields of BITS bits, high bits first, and joining them again.
// The build sets BITS, from 1 to 7.
import { LANE_NUMBERS } from "./lookup";

/** For fields at the given bit offsets: the swizzle that fetches the two bytes around each. */
export function fieldBytes(offsets: v128): v128 {
  const first = i16x8.shr_u(offsets, 3);
  return i16x8.add(i16x8.mul(first, i16x8.splat(0x101)), i16x8.splat(1));
}

/** For the same fields: the factor that moves each to the top of its 16-bit lane. */
export function fieldFactors(offsets: v128): v128 {
  const powers = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  return i8x16.swizzle(powers, v128.or(v128.and(offsets, i16x8.splat(7)), i16x8.splat(0x800)));
}

/** Eight fields, one a 16-bit lane. */
export function cutFields(bytes: v128, sources: v128, factors: v128): v128 {
  return i16x8.shr_u(i16x8.mul(i8x16.swizzle(bytes, sources), factors), 16 - BITS);
}

const BYTE_PAIRS = i8x16(1, 0, 2, 1, 4, 3, 5, 4, 7, 6, 8, 7, 10, 9, 11, 10);

/** Sixteen fields of six bits, one a byte. Two fit in a 16-bit lane, which saves a swizzle. */
export function cutSixes(bytes: v128): v128 {
  const pairs = i8x16.swizzle(bytes, BYTE_PAIRS);
  const even = i16x8.shr_u(i16x8.mul(pairs, i32x4.splat(0x100001)), 10);
  const odd = i16x8.mul(v128.and(pairs, i32x4.splat(0x3f03f0)), i32x4.splat(0x1000010));
  return v128.or(even, odd);
}

const PAIR_WEIGHTS = i32x4.splat(0x10000 | 1 << 2 * BITS);
// Each half's BITS bytes, high byte first.
const BYTE_ORDER = i8x16.add(
  i8x16.sub(i8x16.splat(BITS - 1 as i8), LANE_NUMBERS),
  v128.and(i8x16.ge_u(LANE_NUMBERS, i8x16.splat(BITS as i8)), i8x16.splat(8 + BITS as i8)),
);

/** Joins 16 fields, one a byte, four to a 32-bit lane. */
export function joinFours(fields: v128): v128 {
  const twos = v128.or(i16x8.shr_u(i16x8.shl(fields, 8), 8 - BITS), i16x8.shr_u(fields, 8));
  return i32x4.dot_i16x8_s(twos, PAIR_WEIGHTS);
}

/** Joins 16 fields, one a byte, into 2 × BITS bytes. */
export function joinFields(fields: v128): v128 {
  const fours = joinFours(fields);
  const eights = v128.or(i64x2.shr_u(i64x2.shl(fours, 32), 32 - 4 * BITS), i64x2.shr_u(fours, 32));
  return i8x16.swizzle(eights, BYTE_ORDER);
}
