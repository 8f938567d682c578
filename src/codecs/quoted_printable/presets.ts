import type { Codec } from "../../engine/types.ts";
import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { quotedPrintableScheme } from "./scheme.ts";

/**
 * Quoted-printable (RFC 2045 §6.7), in lines of at most 76 columns. It writes CR and LF as escapes,
 * so any bytes read back exactly. Decoding keeps the line ends of other programs' text as they are.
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
