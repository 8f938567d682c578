import { concat } from "./concat.ts";
import { type Converter, NO_BYTES } from "./converter.ts";

/**
 * Holds the input until `choose` can see as many bytes as `needs` asks for, or all of a shorter one.
 * The converter that it gives then gets the whole input, but for the first `skipped` bytes.
 */
export function chosenByStart(
  needs: (start: Uint8Array) => number,
  choose: (start: Uint8Array) => { converter: Converter; skipped?: number },
): Converter {
  let held = NO_BYTES;
  let chosen: Converter | undefined;
  const open = (bytes: Uint8Array): Uint8Array => {
    const { converter, skipped } = choose(bytes.subarray(0, needs(bytes)));
    chosen = converter;
    return converter.write(bytes.subarray(skipped));
  };
  return {
    write(chunk) {
      if (chosen) return chosen.write(chunk);
      if (!held.length && chunk.length >= needs(chunk)) return open(chunk);
      held = concat([held, chunk]);
      return held.length < needs(held) ? NO_BYTES : open(held);
    },
    end: () => concat([chosen ? NO_BYTES : open(held), chosen!.end()]),
  };
}
