// Alphabets of 2 to 128 symbols. The variant is the number of bits a symbol.
import { decodeRun } from "./decode";
import { byteOrder, fieldBytes, fieldFactors, joinFields } from "./fields";
import { toSymbols } from "./lookup";

export function encode(from: usize, to: usize, output: usize, bits: i32): usize {
  const end = output + (to - from) * 8 / bits;
  const width = i16x8.splat(bits as i16);
  const even = i16x8.mul(i16x8(0, 2, 4, 6, 8, 10, 12, 14), width);
  const odd = i16x8.add(even, width);
  const evenBytes = fieldBytes(even);
  const oddBytes = fieldBytes(odd);
  const evenFactors = fieldFactors(even);
  const oddFactors = fieldFactors(odd);
  for (; output < end; output += 16, from += 2 * bits) {
    const bytes = v128.load(from);
    const low = i16x8.shr_u(i16x8.mul(i8x16.swizzle(bytes, evenBytes), evenFactors), 16 - bits);
    const high = i16x8.shr_u(i16x8.mul(i8x16.swizzle(bytes, oddBytes), oddFactors), 16 - bits);
    v128.store(output, toSymbols(v128.or(low, i16x8.shl(high, 8)), 1 << bits));
  }
  return end;
}

/** A `Family`. */
export class Bits {
  stepSymbols(): i32 {
    return 16;
  }
  groupSymbols(bits: i32): i32 {
    return 8 >> ctz(bits);
  }
  decodedSize(symbols: i32, bits: i32): i32 {
    return symbols * bits >> 3;
  }
  pack(values: v128, output: usize, bits: i32): i32 {
    // Lanes past a stop are negative, and their high bits would spill into the good ones.
    const fields = i8x16.max_s(values, i8x16.splat(0));
    v128.store(output, i8x16.swizzle(joinFields(fields, bits), byteOrder(bits)));
    return 0;
  }
}

export function decode(from: usize, output: usize, bits: i32): i32 {
  return decodeRun<Bits>(from, output, bits);
}
