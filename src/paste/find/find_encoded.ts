import { checkOptions, checkString, wrongType } from "../../engine/arguments.ts";
import type { Codec } from "../../engine/types.ts";
import { findIn, type Found, isSearchable } from "./finder.ts";

/** Options for {@linkcode findEncoded}. */
export interface FindEncodedOptions {
  /** Find only values in this codec: `base64` (in either alphabet), `hex` or `base32`. */
  codec?: Codec;
}

/** One value that {@linkcode findEncoded} found. */
export interface EncodedValue {
  /** The index of its first character. For a value inside another, that of the outermost. */
  start: number;
  /** The index after its last character. */
  end: number;
  /** The nearest key, tag or attribute before it, if there is one. */
  name?: string;
  /** What was taken off, outermost first, such as `["base64", "hex"]`. */
  layers: string[];
  /** The bytes inside all those layers. */
  bytes: Uint8Array<ArrayBuffer>;
}

function* published(values: Iterable<Found>): Generator<EncodedValue> {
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
 * Finds the encoded values in any text, such as a log or a page of HTML, and then those inside them.
 * It takes off every layer that is proven, but stops at compressed data.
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
  return { [Symbol.iterator]: () => published(findIn(text, { codec })) };
}
