import { PRESETS } from "../../codecs/registry.ts";
import { checkString } from "../../engine/arguments.ts";
import { encodeUtf8 } from "../../engine/utf8.ts";
import type { Candidate } from "./candidate.ts";
import { Inspector } from "./inspector.ts";

/**
 * Guesses how a text is encoded, by decoding it with the built-in codecs and ranking the results.
 *
 * @param text The text to identify. It may be in a wrapper, such as quotes or a data URL.
 * @returns The candidates, likeliest first, or an empty array if no codec fits. Codecs that give
 * the same bytes are listed once.
 *
 * @example
 * ```ts
 * import { inspect } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * const [best] = inspect("666f6f");
 * assertEquals([best.codec, best.size, best.content], ["hex", 3, "text"]);
 * ```
 */
export function inspect(text: string): Candidate[] {
  const inspector = new Inspector(PRESETS);
  inspector.write(encodeUtf8(checkString(text)));
  return inspector.end();
}
