import { base64 } from "../../codecs/base64/presets.ts";
import { checkString, wrongType } from "../../engine/arguments.ts";
import { toBytes } from "../../engine/charset.ts";
import { DecodeError } from "../../engine/decode_error.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { Problem } from "../../text/problem.ts";
import type { EncodedValue } from "../find/encoded_value.ts";
import { encodedValueOf } from "../find/found.ts";
import { Value } from "../../tree/value.ts";
import { withChanges } from "./rewriter.ts";

/**
 * Changes the encoded values in any text, and no other character of it. Each new value is written as
 * the old one was: in the same layers, alphabet, padding, lines and escapes.
 *
 * @param text The text whose values {@linkcode findEncoded} would list.
 * @param replace Gives a value's new content, or `undefined` to keep it. A string is taken as UTF-8.
 * It is called for the values inside a value only if it keeps that one.
 * @returns The new text.
 * @throws {DecodeError} For a change to a part of a JWT, to a value with a `warning`, or to one that
 * a YAML alias repeats.
 *
 * @example
 * ```ts
 * import { replaceEncoded } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * const text = "user=a2VlcGVyOmZpZw== # to be changed";
 * const changed = replaceEncoded(text, ({ name }) => name === "user" ? "keeper:plums" : undefined);
 * assertEquals(changed, "user=a2VlcGVyOnBsdW1z # to be changed");
 * ```
 */
export function replaceEncoded(
  text: string,
  replace: (value: EncodedValue) => Uint8Array | string | undefined,
): string {
  const root = Value.of(new Excerpt(checkString(text)), { codec: base64 });
  if (typeof replace !== "function") throw wrongType("replace", "a function");
  try {
    return withChanges(root, (value) => {
      const content = replace(encodedValueOf(value));
      // A copy, as the caller may use its array again for the next value.
      return content === undefined ? undefined : new Uint8Array(toBytes(content));
    });
  } catch (error) {
    throw error instanceof Problem
      ? new DecodeError(error.kind, error.position, error.reason)
      : error;
  }
}
