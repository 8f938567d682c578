// Table look-ups, 16 lanes at a time. A swizzle gives 0 for an index past its 16 entries,
// so the rows of a table are looked up one by one and ORed together.
import { FOREIGN, SYMBOLS, VALUES } from "../layout";

export const LANE_NUMBERS = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);

const ONE_ROW = i8x16.splat(16);
const TWO_ROWS = i8x16.splat(32);

function addRow(found: v128, address: usize, indices: v128): v128 {
  return v128.or(found, i8x16.swizzle(v128.load(address), indices));
}

/** The characters of 16 values, in an alphabet of `count` symbols, at most 96. */
export function toSymbols(values: v128, count: i32): v128 {
  const row = ONE_ROW;
  let found = i8x16.swizzle(v128.load(SYMBOLS), values);
  if (count > 16) found = addRow(found, SYMBOLS + 16, values = i8x16.sub(values, row));
  if (count > 32) found = addRow(found, SYMBOLS + 32, values = i8x16.sub(values, row));
  if (count > 48) found = addRow(found, SYMBOLS + 48, values = i8x16.sub(values, row));
  if (count > 64) found = addRow(found, SYMBOLS + 64, values = i8x16.sub(values, row));
  if (count > 80) found = addRow(found, SYMBOLS + 80, i8x16.sub(values, row));
  return found;
}

/** The values of 16 characters. A lane is negative unless it holds a printable symbol. */
export function toValues(text: v128): v128 {
  const row = ONE_ROW;
  let indices = i8x16.sub(text, TWO_ROWS);
  // As signed bytes, both control characters and those past ASCII are below 32.
  let found = addRow(i8x16.lt_s(text, TWO_ROWS), VALUES + 32, indices);
  found = addRow(found, VALUES + 48, indices = i8x16.sub(indices, row));
  found = addRow(found, VALUES + 64, indices = i8x16.sub(indices, row));
  found = addRow(found, VALUES + 80, indices = i8x16.sub(indices, row));
  found = addRow(found, VALUES + 96, indices = i8x16.sub(indices, row));
  return addRow(found, VALUES + 112, i8x16.sub(indices, row));
}

/** The value of one character. */
export function valueAt(at: usize): i32 {
  const code = load<i8>(at);
  return code < 0 ? FOREIGN : load<i8>(VALUES + code as usize);
}
