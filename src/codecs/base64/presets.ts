import type { Codec } from "../../engine/types.ts";
import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { withFixedLines } from "./fixed_lines.ts";
import { base64Scheme } from "./scheme.ts";
import { withStandardOptions } from "./standard_options.ts";

/**
 * Base64 (RFC 4648 §4), padded by default. Decoding follows WHATWG's forgiving rule, as `atob`
 * does: it skips ASCII whitespace, and padding is optional.
 *
 * @example
 * ```ts
 * import { base64 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base64.encode("plum"), "cGx1bQ==");
 * ```
 */
export const base64: Codec = /* @__PURE__ */ defineCodec(
  "base64",
  () => withStandardOptions(false, base64Scheme),
);

/**
 * Base64 for URLs and file names (RFC 4648 §5), with `-` and `_` in place of `+` and `/`. It is
 * unpadded by default, and decodes with or without padding.
 *
 * @example
 * ```ts
 * import { base64url } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base64url.encode([251, 255]), "-_8");
 * ```
 */
export const base64url: Codec = /* @__PURE__ */ defineCodec(
  "base64url",
  () => withStandardOptions(true, base64Scheme),
);

/**
 * Base64 for mail (RFC 2045): lines of 76 columns, joined by CRLF.
 *
 * @example
 * ```ts
 * import { base64mime } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base64mime.encode(new Uint8Array(58)), "A".repeat(76) + "\r\nAA==");
 * ```
 */
export const base64mime: Codec = /* @__PURE__ */ defineCodec(
  "base64mime",
  (name) => withStandardOptions(false, (url) => withFixedLines(base64Scheme(url, name), 76)),
);
