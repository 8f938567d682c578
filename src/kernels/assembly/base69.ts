// One block a step: seven bytes, eight 7-bit values, sixteen symbols.
import { decodeRun } from "./decode";
import { byteOrder, fieldBytes, fieldFactors, joinFields } from "./fields";
import { toSymbols } from "./lookup";

export function encode(from: usize, to: usize, output: usize, _variant: i32): usize {
  const offsets = i16x8(0, 7, 14, 21, 28, 35, 42, 49);
  const sources = fieldBytes(offsets);
  const factors = fieldFactors(offsets);
  for (; from < to; from += 7, output += 16) {
    const values = i16x8.shr_u(i16x8.mul(i8x16.swizzle(v128.load(from), sources), factors), 9);
    // From 69 up, take 69 off the low byte and put 1 in the high one.
    const carry = v128.and(i16x8.gt_s(values, i16x8.splat(68)), i16x8.splat(256 - 69));
    v128.store(output, toSymbols(i16x8.add(values, carry), 69));
  }
  return output;
}

/** A `Family`. */
export class Base69 {
  stepSymbols(): i32 {
    return 16;
  }
  groupSymbols(_variant: i32): i32 {
    return 16;
  }
  decodedSize(symbols: i32, _variant: i32): i32 {
    return (symbols >> 4) * 7;
  }
  pack(pairs: v128, output: usize, _variant: i32): i32 {
    const values = i16x8.sub(pairs, i16x8.mul(i16x8.shr_u(pairs, 8), i16x8.splat(256 - 69)));
    const fields = i8x16.narrow_i16x8_u(values, values);
    v128.store(output, i8x16.swizzle(joinFields(fields, 7), byteOrder(7)));
    return i8x16.bitmask(i16x8.gt_s(values, i16x8.splat(127)));
  }
}

export function decode(from: usize, output: usize, variant: i32): i32 {
  return decodeRun<Base69>(from, output, variant);
}
