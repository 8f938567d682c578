import { checkOptions, checkString, wrongType } from "../../engine/arguments.ts";
import type { Codec } from "../../engine/types.ts";
import { findIn, type Found, isSearchable } from "./finder.ts";

/** Options for {@linkcode findEncoded}. */
export interface FindEncodedOptions {
  /**
   * Find only values whose outermost layer is this codec: `base64` (in either alphabet), `hex` or
   * `base32`. By default, all three are found.
   */
  codec?: Codec;
}

/** One value that {@linkcode findEncoded} found. */
export interface EncodedValue {
  /**
   * The index in the text of the value's first character. A value that was found inside another has
   * the `start` and `end` of the outermost one.
   */
  start: number;
  /** The index in the text after the value's last character. */
  end: number;
  /** The nearest key, tag or attribute before the value, if there is one. */
  name?: string;
  /** The encodings that were undone, outermost first, such as `["base64", "hex"]`. */
  layers: string[];
  /** The decoded bytes, with all of `layers` undone. */
  bytes: Uint8Array<ArrayBuffer>;
}

function* toEncodedValues(values: Iterable<Found>): Generator<EncodedValue> {
  for (const { start, end, name, layers, outerLayers, bytes } of values) {
    const value = {
      start: start.index,
      end,
      layers: [...outerLayers, ...layers],
      bytes: new Uint8Array(bytes),
    };
    yield name === undefined ? value : { ...value, name };
  }
}

/**
 * Finds and decodes the base64, hex and base32 values in any text, such as a log or a page of HTML.
 * A value that was encoded several times is decoded all the way, but compressed data is not
 * unpacked. Words, paths, UUIDs and hex hashes are not reported, and a short value may be missed.
 *
 * @param text The text to search.
 * @param options The codec to limit the search to.
 * @returns A lazy iterable of the values in the order of the text, each followed by those inside it.
 * @throws {TypeError} If `codec` is not one that can be searched for.
 *
 * @example
 * ```ts
 * import { findEncoded } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * const [{ name, layers, bytes }] = findEncoded("took payload=eyJvcmRlciI6IDIyMDF9 in 3 ms");
 * assertEquals([name, layers], ["payload", ["base64"]]);
 * assertEquals(new TextDecoder().decode(bytes), '{"order": 2201}');
 * ```
 */
export function findEncoded(text: string, options?: FindEncodedOptions): Iterable<EncodedValue> {
  const { codec } = checkOptions(options);
  if (codec !== undefined && !isSearchable(codec)) {
    throw wrongType("codec", "base64, hex or base32");
  }
  checkString(text);
  return { [Symbol.iterator]: () => toEncodedValues(findIn(text, { codec })) };
}
