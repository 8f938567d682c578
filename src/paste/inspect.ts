import { PRESETS } from "../codecs/registry.ts";
import { checkString } from "../engine/arguments.ts";
import { encodeUtf8 } from "../engine/utf8.ts";
import type { Candidate } from "./candidate.ts";
import { Inspector } from "./inspector.ts";

/**
 * The ways to read a text, likeliest first. Codecs that give the same bytes are listed once.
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
