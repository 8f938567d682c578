// @kernel
import { VALUES } from "../layout";

const ROW_BITS = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
const NIBBLE = i8x16.splat(15);
const CR = i8x16.splat(13);
const LF = i8x16.splat(10);

/**
 * Measures the run of symbols and line ends at `from`, which a sentinel ends.
 * Returns `length | lineEnds << 16`, with CRLF as one line end.
 */
export function scan(from: usize): i32 {
  // Bit r of lane c says whether the character 16r + c belongs to a run.
  let members = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0);
  for (let row = 2; row < 8; row++) {
    const isSymbol = i8x16.ge_s(v128.load(VALUES + 16 * row), i8x16.splat(0));
    members = v128.or(members, v128.and(isSymbol, i8x16.shl(i8x16.splat(1), row)));
  }
  let lineEnds = 0;
  let at = from;
  while (true) {
    const text = v128.load(at);
    const found = v128.and(
      i8x16.swizzle(members, v128.and(text, NIBBLE)),
      i8x16.swizzle(ROW_BITS, v128.and(i16x8.shr_u(text, 4), NIBBLE)),
    );
    const stops = i8x16.bitmask(i8x16.eq(found, i8x16.splat(0)));
    const afterReturn = i8x16.eq(v128.load(at - 1), CR);
    const ends = i8x16.bitmask(v128.or(
      i8x16.eq(text, CR),
      v128.andnot(i8x16.eq(text, LF), afterReturn),
    ));
    if (stops) {
      const length = (at - from) as i32 + ctz(stops);
      return length | lineEnds + popcnt(ends & (stops ^ stops - 1)) << 16;
    }
    lineEnds += popcnt(ends);
    at += 16;
  }
}
