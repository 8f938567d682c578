// Whole numbers as digits in any radix, high digit first.
// Big numbers are split in halves, so the work follows the engine's fast multiplication.
// webpack 4 cannot parse a BigInt literal, and Babel turns `**` into `Math.pow`, which refuses one.

/** How many digits make a limb below `2^bits`, and the limb's radix. */
export function limbOf(radix: number, bits: number): [digits: number, radix: number] {
  let digits = 1;
  let limbRadix = radix;
  for (const most = 2 ** bits / radix; limbRadix <= most; digits++) limbRadix *= radix;
  return [digits, limbRadix];
}

function valueOf(digits: ArrayLike<number>, from: number, to: number, radix: number): number {
  let value = 0;
  for (let index = Math.max(0, from); index < to; index++) value = value * radix + digits[index];
  return value;
}

/** Appends a 31-bit limb as `count` digits, leaving out zeros that would stand at `start`. */
function pushLimb(
  digits: number[],
  start: number,
  limb: number,
  count: number,
  radix: number,
): void {
  if (digits.length === start) {
    count = 0;
    for (let rest = limb; rest; rest = rest / radix | 0) count++;
  }
  for (let index = 0; index < count; index++) digits.push(0);
  for (let index = digits.length - 1; limb; index--) {
    const rest = limb / radix | 0;
    digits[index] = limb - rest * radix;
    limb = rest;
  }
}

export function digitsToBigInt(digits: ArrayLike<number>, radix: number): bigint {
  const [limbDigits, limbRadix] = limbOf(radix, 53);
  let parts: bigint[] = [];
  for (let end = digits.length; end > 0; end -= limbDigits) {
    parts.push(BigInt(valueOf(digits, end - limbDigits, end, radix)));
  }
  for (let weight = BigInt(limbRadix); parts.length > 1;) {
    const joined: bigint[] = [];
    for (let index = 0; index < parts.length; index += 2) {
      joined.push(parts[index] + (parts[index + 1] ?? BigInt(0)) * weight);
    }
    parts = joined;
    if (parts.length > 1) weight *= weight;
  }
  return parts[0] ?? BigInt(0);
}

/** Appends the digits of `value` to `digits`: none for 0. */
export function bigIntToDigits(value: bigint, radix: number, digits: number[] = []): number[] {
  const start = digits.length;
  const [limbDigits, limbRadix] = limbOf(radix, 30);
  const limbs = value.toString(16).length * 4 / Math.log2(limbRadix) + 1;
  const weights = [BigInt(limbRadix)];
  for (let weight = weights[0]; 2 ** weights.length < limbs;) weights.push(weight *= weight);
  const split = (part: bigint, level: number): void => {
    if (level < 0) return pushLimb(digits, start, Number(part), limbDigits, radix);
    const high = part / weights[level];
    if (high || digits.length > start) split(high, level - 1);
    split(part - high * weights[level], level - 1);
  };
  split(value, weights.length - 1);
  return digits;
}
