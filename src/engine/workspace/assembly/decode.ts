// The decoding loop that every family shares.
import { SKIP, VALUES } from "../layout";
import { LANE_NUMBERS } from "./lookup";

/** What sets one family's decoding apart. Each is a type argument, so its calls are inlined. */
export interface Family {
  /** How many symbols one step takes: as many whole groups as fit in 16. */
  stepSymbols(): i32;
  groupSymbols(): i32;
  /** The bytes that this many symbols, in whole groups, stand for. */
  decodedSize(symbols: i32): i32;
  /** The values of 16 characters, negative where one is no symbol. */
  toValues(text: v128): v128;
  /** Stores the bytes of one step. Returns a bit for some lane of each group it refuses. */
  pack(values: v128, output: usize, variant: i32): i32;
}

/** Past ASCII this reads the symbols, none of which is SKIP. */
function isSkipped(at: usize): bool {
  return load<i8>(VALUES + load<u8>(at) as usize) === SKIP;
}

export function decodeRun<F extends Family>(from: usize, output: usize, variant: i32): i32 {
  // A family has no state, so it needs no address.
  const family = changetype<F>(0);
  const stepSymbols = family.stepSymbols();
  const stepBytes = family.decodedSize(stepSymbols);
  const stepLanes = (1 << stepSymbols) - 1;
  let read = from;
  let written = output;
  // Lane n of `text` came from `base + n`, for the lanes past the last skipped character.
  let base = read;
  let text = v128.load(base);
  while (true) {
    const values = family.toValues(text);
    let stops = i8x16.bitmask(values) & stepLanes;
    if (stops) {
      const lane = ctz(stops);
      if (isSkipped(base + lane)) {
        do base++; while (isSkipped(base + lane));
        const kept = i8x16.lt_s(LANE_NUMBERS, i8x16.splat(lane as i8));
        text = v128.bitselect(text, v128.load(base), kept);
        continue;
      }
    }
    stops |= family.pack(values, written, variant) & stepLanes;
    if (stops) {
      let symbols = ctz(stops);
      symbols -= symbols % family.groupSymbols();
      written += family.decodedSize(symbols);
      for (; symbols; read++) symbols -= isSkipped(read) ? 0 : 1;
      return (read - from | written - output << 16) as i32;
    }
    written += stepBytes;
    read = base += stepSymbols;
    text = v128.load(base);
  }
}
