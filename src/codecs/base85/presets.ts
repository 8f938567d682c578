import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { withAdobeDelimiters } from "./adobe_delimiters.ts";
import { ASCII85_SYMBOLS, Z85_SYMBOLS, ZERO_GROUP } from "./alphabets.ts";
import { base85Scheme } from "./scheme.ts";
import type { Codec } from "../../engine/types.ts";

/**
 * Ascii85, as in PDF and PostScript, with `z` for four zero bytes. Decoding accepts the delimiters
 * `<~` and `~>`; encoding does not write them.
 *
 * @example
 * ```ts
 * import { ascii85 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(ascii85.encode(new Uint8Array(6)), "z!!!");
 * ```
 */
export const ascii85: Codec = /* @__PURE__ */ defineCodec(
  "ascii85",
  (name) => withAdobeDelimiters(base85Scheme(name, ASCII85_SYMBOLS, { zeroSymbol: ZERO_GROUP })),
);

/**
 * Base85 with the alphabet of RFC 1924, in groups of four bytes, as Python's `b85encode`.
 *
 * @example
 * ```ts
 * import { base85 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base85.encode("foo"), "W^Zo");
 * ```
 */
export const base85: Codec = /* @__PURE__ */ defineCodec(
  "base85",
  (name) =>
    base85Scheme(
      name,
      "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~",
    ),
);

/**
 * ZeroMQ's Z85. Encoding throws a `RangeError` unless the input is a multiple of four bytes.
 *
 * @example
 * ```ts
 * import { z85 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(z85.encode("foob"), "w]zP%");
 * ```
 */
export const z85: Codec = /* @__PURE__ */ defineCodec(
  "z85",
  (name) => base85Scheme(name, Z85_SYMBOLS, { wholeGroups: true }),
);
