// @kernel
import { OUTPUT } from "../layout";
import { symbolsAt } from "./symbols";

const EQUALS = i8x16.splat(61);

/**
 * Writes the offset of each run of 16 symbols or more, and of each of 6 or more that a "=" ends, as
 * 16 bits at OUTPUT. Returns their count. A zero must stand before `from` and at `to`.
 */
export function findRuns(from: usize, to: usize): i32 {
  let written: usize = OUTPUT;
  let runStart = from;
  for (let at = from; at <= to; at += 16) {
    const symbols = symbolsAt(at);
    if (symbols == 0xffff) continue;
    if (at + ctz(~symbols) - runStart >= 16) {
      store<u16>(written, runStart - from);
      written += 2;
    }
    runStart = at + 16 - clz(~symbols << 16);
    // What has a symbol after its "=" is a name.
    let equals = i8x16.bitmask(i8x16.eq(v128.load(at), EQUALS)) & ~(symbols >> 1);
    for (; equals; equals &= equals - 1) {
      const end = at + ctz(equals);
      const length = clz(~symbolsAt(end - 16) << 16);
      if (length < 6 || length > 15 || end >= to) continue;
      store<u16>(written, end - length - from);
      written += 2;
    }
  }
  return (written - OUTPUT) as i32 >> 1;
}
