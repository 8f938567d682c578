import { base64 } from "../../codecs/base64/presets.ts";
import { checkString, unlessIndex, wrongType } from "../../engine/arguments.ts";
import { checkOptions } from "../../engine/option_names.ts";
import type { Codec } from "../../engine/types.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { isSearchable } from "../../tree/families.ts";
import { Value } from "../../tree/value.ts";
import { CODEC_NAMES } from "../codec_option.ts";
import type { EncodedValue } from "./encoded_value.ts";
import { encodedIn, encodedValueOf, isInFamily } from "./found.ts";

/** Options for {@linkcode findEncoded}. */
export interface FindEncodedOptions {
  /**
   * Find only values whose outermost layer is this codec: `base64` (in either alphabet), `hex` or
   * `base32`. By default, all three are found.
   */
  codec?: Codec;
}

function* valuesIn(text: string, codec?: Codec): Generator<EncodedValue> {
  const root = Value.of(new Excerpt(text), { codec: base64 });
  for (const top of root.children({ isNarrowed: !!codec })) {
    if (codec && !isInFamily(top, codec)) continue;
    for (const value of encodedIn(top)) yield encodedValueOf(value);
  }
}

/**
 * Finds and decodes the base64, hex and base32 values in any text, such as a log or a page of HTML.
 * It also finds uuencoded files and percent-encoded data URLs, unless a codec is given.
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
export function findEncoded(text: string): Iterable<EncodedValue>;
/** The same, with options. */
export function findEncoded(text: string, options?: FindEncodedOptions): Iterable<EncodedValue>;
export function findEncoded(
  text: string,
  options?: FindEncodedOptions,
  array?: unknown,
): Iterable<EncodedValue> {
  const { codec } = checkOptions(unlessIndex(options, array), CODEC_NAMES);
  if (codec !== undefined && !isSearchable(codec)) {
    throw wrongType("codec", "base64, hex or base32");
  }
  checkString(text);
  return { [Symbol.iterator]: () => valuesIn(text, codec) };
}
