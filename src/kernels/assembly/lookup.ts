// Table look-ups, 16 lanes at a time. A swizzle gives 0 for an index past its 16 entries,
// so the rows of a table are looked up one by one and ORed together.
import { SYMBOLS, VALUES } from "../layout";

export function laneNumbers(): v128 {
  return i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}

function addRow(found: v128, address: usize, indices: v128): v128 {
  return v128.or(found, i8x16.swizzle(v128.load(address), indices));
}

/** The characters of 16 values, in an alphabet of `count` symbols. */
export function toSymbols(values: v128, count: i32): v128 {
  const row = i8x16.splat(16);
  let found = i8x16.swizzle(v128.load(SYMBOLS), values);
  if (count <= 16) return found;
  found = addRow(found, SYMBOLS + 16, values = i8x16.sub(values, row));
  if (count <= 32) return found;
  found = addRow(found, SYMBOLS + 32, values = i8x16.sub(values, row));
  found = addRow(found, SYMBOLS + 48, values = i8x16.sub(values, row));
  if (count <= 64) return found;
  found = addRow(found, SYMBOLS + 64, values = i8x16.sub(values, row));
  found = addRow(found, SYMBOLS + 80, values = i8x16.sub(values, row));
  if (count <= 96) return found;
  found = addRow(found, SYMBOLS + 96, values = i8x16.sub(values, row));
  return addRow(found, SYMBOLS + 112, i8x16.sub(values, row));
}

/** The values of 16 characters. A lane is negative unless it holds a printable symbol. */
export function toValues(text: v128): v128 {
  const row = i8x16.splat(16);
  let indices = i8x16.sub(i8x16.sub(text, row), row);
  const unprintable = v128.or(text, indices);
  let found = i8x16.swizzle(v128.load(VALUES + 32), indices);
  found = addRow(found, VALUES + 48, indices = i8x16.sub(indices, row));
  found = addRow(found, VALUES + 64, indices = i8x16.sub(indices, row));
  found = addRow(found, VALUES + 80, indices = i8x16.sub(indices, row));
  found = addRow(found, VALUES + 96, indices = i8x16.sub(indices, row));
  found = addRow(found, VALUES + 112, i8x16.sub(indices, row));
  return v128.or(found, i8x16.lt_s(unprintable, i8x16.splat(0)));
}
