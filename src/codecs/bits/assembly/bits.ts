// @kernel BITS=1,2,3,4,5,6
// Alphabets of 2^BITS symbols, built once for each width.
import { decodeRun } from "../../../engine/workspace/assembly/decode";
import {
  cutFields,
  cutSixes,
  fieldBytes,
  fieldFactors,
  joinFields,
} from "../../../engine/workspace/assembly/fields";
import { LANE_NUMBERS, toSymbols, toValues } from "../../../engine/workspace/assembly/lookup";

export function encode(from: usize, to: usize, output: usize): usize {
  const end = output + (to - from) * 8 / BITS;
  const width = i16x8.splat(BITS as i16);
  const odd = i16x8.mul(i16x8.shr_u(LANE_NUMBERS, 8), width);
  const even = i16x8.sub(odd, width);
  const evenBytes = fieldBytes(even);
  const oddBytes = fieldBytes(odd);
  const evenFactors = fieldFactors(even);
  const oddFactors = fieldFactors(odd);
  for (; output < end; output += 16, from += 2 * BITS) {
    const bytes = v128.load(from);
    const low = cutFields(bytes, evenBytes, evenFactors);
    const high = cutFields(bytes, oddBytes, oddFactors);
    const values = BITS === 6 ? cutSixes(bytes) : v128.or(low, i16x8.shl(high, 8));
    v128.store(output, toSymbols(values, 1 << BITS));
  }
  return end;
}

/** The sizes of any `Family` whose symbols are BITS bits each. */
export class BitSizes {
  stepSymbols(): i32 {
    return 16;
  }
  groupSymbols(): i32 {
    return 8 >> ctz(BITS);
  }
  decodedSize(symbols: i32): i32 {
    return symbols * BITS >> 3;
  }
}

/** A `Family`. */
export class Bits extends BitSizes {
  toValues(text: v128): v128 {
    return toValues(text);
  }
  pack(values: v128, output: usize, _variant: i32): i32 {
    // Lanes past a stop are negative, and their high bits would spill into the good ones.
    v128.store(output, joinFields(i8x16.max_s(values, i8x16.splat(0))));
    return 0;
  }
}

export function decode(from: usize, output: usize): i32 {
  return decodeRun<Bits>(from, output, 0);
}
