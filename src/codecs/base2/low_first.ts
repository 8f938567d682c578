import { memory } from "../../engine/workspace/memory.ts";
import type { Scheme } from "../../engine/workspace/scheme.ts";

/** The same bits as a base2 scheme's, with each byte's in the other order. */
export function lowBitFirst(scheme: Scheme): Scheme {
  const mirrored = new Uint8Array(256);
  for (let byte = 1; byte < 256; byte++) {
    mirrored[byte] = mirrored[byte >> 1] >> 1 | (byte & 1) << 7;
  }
  const mirror = (from: number, to: number): void => {
    for (let at = from; at < to; at++) memory[at] = mirrored[memory[at]];
  };
  const mirrorDecoded = (output: number, result: number): number => {
    mirror(output, output + (result >>> 16));
    return result;
  };
  return {
    ...scheme,
    write(from, to, output, padding) {
      mirror(from, to);
      return scheme.write(from, to, output, padding);
    },
    readGroups: (from, output, table) =>
      mirrorDecoded(output, scheme.readGroups!(from, output, table)),
    read(state, value, code) {
      const start = state.output;
      scheme.read(state, value, code);
      mirror(start, state.output);
    },
    kernel() {
      const kernel = scheme.kernel?.();
      return kernel && {
        encode(from, to, output, variant) {
          mirror(from, to);
          return kernel.encode!(from, to, output, variant);
        },
        decode: (from, output, variant) =>
          mirrorDecoded(output, kernel.decode(from, output, variant)),
      };
    },
  };
}
