// @kernel
// Groups vary in length, so this kernel is scalar.
import { SKIP, SYMBOLS } from "../../../engine/workspace/layout";
import { valueAt } from "../../../engine/workspace/assembly/lookup";

const ESCAPE = 61;

function writeValue(value: u32, output: usize): usize {
  const escaped = value >= (ESCAPE as u32) ? 1 : 0;
  store<u8>(output, load<u8>(SYMBOLS + ESCAPE));
  store<u8>(output + escaped, load<u8>(SYMBOLS + value - 60 * escaped));
  return output + escaped + 1;
}

export function encode(from: usize, to: usize, output: usize): usize {
  for (; from < to; from += 3) {
    const group = bswap(load<u32>(from));
    output = writeValue(group >> 26, output);
    output = writeValue(group >> 20 & 63, output);
    output = writeValue(group >> 14 & 63, output);
    output = writeValue(group >> 8 & 63, output);
  }
  return output;
}

export function decode(from: usize, output: usize): i32 {
  let read = from;
  let written = output;
  // A marker bit rises as values come in, and reaches bit 24 with the fourth.
  let group = 1;
  for (let at = from;;) {
    let value = valueAt(at++);
    if (value === SKIP) continue;
    if (value === ESCAPE) {
      value = valueAt(at++) + 60;
      if (value < ESCAPE || value > 63) break;
    } else if (value < 0) break;
    group = group << 6 | value;
    if (group >> 24) {
      store<u32>(written, bswap(group << 8));
      written += 3;
      read = at;
      group = 1;
    }
  }
  return (read - from | written - output << 16) as i32;
}
