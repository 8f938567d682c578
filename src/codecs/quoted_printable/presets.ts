import type { Codec } from "../../engine/types.ts";
import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { quotedPrintableScheme } from "./scheme.ts";

/**
 * Quoted-printable (RFC 2045 §6.7). Lines have at most 76 columns, or `wrap`; `wrap: 0` writes one
 * line. CR and LF are written as escapes, so any bytes read back exactly.
 *
 * Decoding removes soft line breaks (`=` at the end of a line), and keeps other line ends as they
 * are. With `strict`, it accepts only what `encode` writes by default.
 *
 * @example
 * ```ts
 * import { quotedPrintable } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(quotedPrintable.encode("café\n"), "caf=C3=A9=0A");
 * assertEquals(quotedPrintable.decodeText("caf=C3=A9 au=\r\n lait\r\n"), "café au lait\r\n");
 * ```
 */
export const quotedPrintable: Codec = /* @__PURE__ */ defineCodec(
  "quoted-printable",
  quotedPrintableScheme,
);
