// A new array costs more than a whole short call, so calls that need one only for a moment share this.

/** It holds the UTF-8 of any text of a million code units. */
export const SCRATCH_BYTES = 0x400000;

let shared = /* @__PURE__ */ new Uint8Array(0);

/** At least `size` bytes, up to `SCRATCH_BYTES`. No code of the caller's may run while they are used. */
export function scratch(size: number): Uint8Array<ArrayBuffer> {
  return shared.length >= size
    ? shared
    : shared = new Uint8Array(Math.min(2 * size, SCRATCH_BYTES));
}
