// @kernel BITS=7
// One block a step: seven bytes, eight 7-bit values, sixteen symbols.
import { decodeRun } from "../../../engine/workspace/assembly/decode";
import {
  cutFields,
  fieldBytes,
  fieldFactors,
  joinFields,
} from "../../../engine/workspace/assembly/fields";
import { toSymbols, toValues } from "../../../engine/workspace/assembly/lookup";

const LAST_DIGIT = i16x8.splat(68);
const LAST_VALUE = i16x8.splat(127);
// Takes 69 off a lane's low byte, and puts 1 in its high one.
const CARRY = i16x8.splat(256 - 69);

export function encode(from: usize, to: usize, output: usize): usize {
  const offsets = i16x8(0, 7, 14, 21, 28, 35, 42, 49);
  const sources = fieldBytes(offsets);
  const factors = fieldFactors(offsets);
  for (; from < to; from += 7, output += 16) {
    const values = cutFields(v128.load(from), sources, factors);
    const carries = v128.and(i16x8.gt_s(values, LAST_DIGIT), CARRY);
    v128.store(output, toSymbols(i16x8.add(values, carries), 69));
  }
  return output;
}

/** A `Family`. */
export class Base69 {
  stepSymbols(): i32 {
    return 16;
  }
  groupSymbols(): i32 {
    return 16;
  }
  decodedSize(symbols: i32): i32 {
    return (symbols >> 4) * 7;
  }
  toValues(text: v128): v128 {
    return toValues(text);
  }
  pack(pairs: v128, output: usize, _variant: i32): i32 {
    const values = i16x8.sub(pairs, i16x8.mul(i16x8.shr_u(pairs, 8), CARRY));
    v128.store(output, joinFields(i8x16.narrow_i16x8_u(values, values)));
    return i8x16.bitmask(i16x8.gt_s(values, LAST_VALUE));
  }
}

export function decode(from: usize, output: usize): i32 {
  return decodeRun<Base69>(from, output, 0);
}
