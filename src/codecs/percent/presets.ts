import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { percentScheme } from "./scheme.ts";
import type { Codec } from "../../engine/types.ts";

const MARKS = "-._!*()~'";

/**
 * Percent-encoding of every byte but ASCII letters and digits, as lower-case `%xx`. Unlike in an
 * HTML form, `+` does not stand for a space.
 *
 * @example
 * ```ts
 * import { urlencode } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(urlencode.encode("a b?"), "a%20b%3f");
 * ```
 */
export const urlencode: Codec = /* @__PURE__ */ defineCodec(
  "urlencode",
  (name) => percentScheme(name, "", () => true),
);

/**
 * Percent-encoding as `encodeURIComponent` writes it, for any bytes.
 *
 * @example
 * ```ts
 * import { uri } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(uri.encode("(a?)"), "(a%3F)");
 * ```
 */
export const uri: Codec = /* @__PURE__ */ defineCodec(
  "uri",
  (name) => percentScheme(name, MARKS, () => false),
);

/**
 * Percent-encoding like {@linkcode uri}, which also escapes `-._!*()~'`, as lower-case `%xx`.
 *
 * @example
 * ```ts
 * import { strictUri } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(strictUri.encode("a.b?"), "a%2eb%3F");
 * ```
 */
export const strictUri: Codec = /* @__PURE__ */ defineCodec(
  "strict-uri",
  (name) => percentScheme(name, "", (character) => MARKS.includes(character)),
);
