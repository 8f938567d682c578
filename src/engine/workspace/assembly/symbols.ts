// Bit r of lane c says whether the character 16r + c is a letter, a digit, or one of + / - _.
const MEMBERS = i8x16(-88, -8, -8, -8, -8, -8, -8, -8, -8, -8, -16, 84, 80, 84, 80, 116);
const ROW_BITS = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
const NIBBLE = i8x16.splat(15);

/** A bit for each of 16 characters that is a symbol of base64, in either alphabet. */
export function symbolsAt(at: usize): i32 {
  const text = v128.load(at);
  const found = v128.and(
    i8x16.swizzle(MEMBERS, v128.and(text, NIBBLE)),
    i8x16.swizzle(ROW_BITS, v128.and(i16x8.shr_u(text, 4), NIBBLE)),
  );
  return i8x16.bitmask(i8x16.ne(found, i8x16.splat(0)));
}
