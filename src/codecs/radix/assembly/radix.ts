// @kernel
// Schoolbook conversion of short inputs, with 64-bit products. Each call returns its output's end.
import { SYMBOLS, UNWRAPPED } from "../../../engine/workspace/layout";
import { valueAt } from "../../../engine/workspace/assembly/lookup";

const LIMBS: usize = UNWRAPPED;

/**
 * Rewrites the digits in `from`…`to`, keeping leading zeros. A limb holds `fromCount` of the old
 * digits, or `toCount` of the new; `fromLimb` and `toLimb` are their radices.
 */
function rebase(
  from: usize,
  to: usize,
  output: usize,
  fromRadix: u32,
  fromCount: u32,
  fromLimb: u64,
  toRadix: u32,
  toCount: u32,
  toLimb: u64,
): usize {
  for (; from < to && !load<u8>(from); from++) store<u8>(output++, 0);
  let limbsEnd = LIMBS;
  for (let end = from + (to - from) % fromCount; end <= to; end += fromCount) {
    let carry: u64 = 0;
    while (from < end) carry = carry * fromRadix + load<u8>(from++);
    for (let at = LIMBS; at < limbsEnd; at += 4) {
      const sum = (load<u32>(at) as u64) * fromLimb + carry;
      carry = sum / toLimb;
      store<u32>(at, (sum - carry * toLimb) as u32);
    }
    for (; carry; carry /= toLimb, limbsEnd += 4) store<u32>(limbsEnd, (carry % toLimb) as u32);
  }
  if (limbsEnd === LIMBS) return output;
  let end = output + ((limbsEnd - LIMBS >> 2) - 1) * toCount;
  for (let top = load<u32>(limbsEnd - 4); top; top /= toRadix) end++;
  for (let at = LIMBS, digit = end; digit > output; at += 4) {
    let limb = load<u32>(at);
    for (let count = toCount; count && digit > output; count--, limb /= toRadix) {
      store<u8>(--digit, limb % toRadix);
    }
  }
  return end;
}

// A limb holds `count` digits, and so counts up to `limb`, which is under 2^31.
export function encode(
  from: usize,
  to: usize,
  output: usize,
  radix: u32,
  count: u32,
  limb: u32,
): usize {
  // Dividing by a constant takes half the time, so the most used bases have their own copies.
  const end = radix === 58
    ? rebase(from, to, output, 256, 4, 0x100000000, 58, 5, 656356768)
    : radix === 36
    ? rebase(from, to, output, 256, 4, 0x100000000, 36, 6, 2176782336)
    : rebase(from, to, output, 256, 4, 0x100000000, radix, count, limb);
  for (; output < end; output++) store<u8>(output, load<u8>(SYMBOLS + load<u8>(output) as usize));
  return end;
}

/** Returns 0 if any character is no symbol. */
export function decode(
  from: usize,
  to: usize,
  output: usize,
  radix: u32,
  count: u32,
  limb: u32,
): usize {
  for (let at = from; at < to; at++) {
    const value = valueAt(at);
    if (value < 0) return 0;
    store<u8>(at, value);
  }
  return rebase(from, to, output, radix, count, limb, 256, 4, 0x100000000);
}
