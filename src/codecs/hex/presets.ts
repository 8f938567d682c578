import binary from "./generated/hex.ts";
import { type Kernel, lazyModule } from "../../engine/workspace/kernel.ts";
import { hexShortcut } from "./shortcuts.ts";
import { defineAlphabet } from "../../engine/alphabet.ts";
import { caseTwins } from "../../engine/case_twins.ts";
import { defineCodec } from "../../engine/codec.ts";
import { bitsScheme } from "../bits/scheme.ts";
import { shortInputs } from "../bits/short_inputs.ts";
import type { Codec } from "../../engine/types.ts";

const kernel = /* @__PURE__ */ lazyModule<Kernel>(binary);

function define(name: string, lowerCase: boolean): Codec {
  const symbols = lowerCase ? "0123456789abcdef" : "0123456789ABCDEF";
  const alphabet = defineAlphabet(symbols, undefined, caseTwins(symbols));
  const scheme = bitsScheme(name, alphabet, kernel);
  return defineCodec({ ...scheme, shortcut: hexShortcut(lowerCase, shortInputs(scheme)) });
}

/**
 * Hexadecimal in lower case. Decoding takes either case.
 *
 * @example
 * ```ts
 * import { hex } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hex.encode([0xc0, 0xde]), "c0de");
 * ```
 */
export const hex: Codec = /* @__PURE__ */ define("hex", true);

/**
 * Hexadecimal in upper case (RFC 4648 §8). Decoding takes either case.
 *
 * @example
 * ```ts
 * import { base16 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base16.encode([0xc0, 0xde]), "C0DE");
 * ```
 */
export const base16: Codec = /* @__PURE__ */ define("base16", false);
