import { defineAlphabet } from "../../engine/alphabet.ts";
import { caseTwins } from "../../engine/case_twins.ts";
import { hostMethods } from "../../engine/host.ts";
import type { Codec } from "../../engine/types.ts";
import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { type Kernel, lazyModule } from "../../engine/workspace/kernel.ts";
import binary from "../bits/generated/ranges4.ts";
import { bitsScheme } from "../bits/scheme.ts";
import { kernelShortcut } from "../bits/shortcut.ts";
import { plainShortcut } from "../plain/shortcut.ts";
import { encodePlainHex, HEX } from "./plain.ts";
import { hexShortcut } from "./shortcut.ts";

const kernel = /* @__PURE__ */ lazyModule<Kernel>(binary);

function define(name: string, lowerCase: boolean): Codec {
  return defineCodec(name, () => {
    const symbols = lowerCase ? "0123456789abcdef" : "0123456789ABCDEF";
    const scheme = bitsScheme(name, defineAlphabet(symbols, undefined, caseTwins(symbols)), kernel);
    const plain = lowerCase && !hostMethods() && plainShortcut(scheme, HEX, encodePlainHex);
    return { ...scheme, shortcut: plain || hexShortcut(lowerCase, kernelShortcut(scheme)) };
  });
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
