import { type Aliases, defineAlphabet, SKIP } from "../../engine/alphabet.ts";
import { caseTwins } from "../../engine/case_twins.ts";
import type { Codec } from "../../engine/types.ts";
import { defineCodec } from "../../engine/workspace/define_codec.ts";
import { type Kernel, lazyModule } from "../../engine/workspace/kernel.ts";
import tableBinary from "../bits/generated/bits5.ts";
import rangesBinary from "../bits/generated/ranges5.ts";
import { bitsScheme } from "../bits/scheme.ts";
import { kernelShortcut } from "../bits/shortcut.ts";

const rangesKernel = /* @__PURE__ */ lazyModule<Kernel>(rangesBinary);

function define(name: string, symbols: string, padding?: string, aliases?: Aliases): Codec {
  return defineCodec(name, () => {
    const alphabet = defineAlphabet(symbols, padding, { ...caseTwins(symbols), ...aliases });
    const kernel = aliases ? lazyModule<Kernel>(tableBinary) : rangesKernel;
    const scheme = bitsScheme(name, alphabet, kernel);
    return { ...scheme, shortcut: kernelShortcut(scheme) };
  });
}

/**
 * Base32 (RFC 4648 §6), in upper case and padded by default. Decoding takes either case.
 *
 * @example
 * ```ts
 * import { base32 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base32.encode("foo"), "MZXW6===");
 * ```
 */
export const base32: Codec = /* @__PURE__ */ define(
  "base32",
  "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567",
  "=",
);

/**
 * Base32 with the extended hex alphabet (RFC 4648 §7), in upper case and padded by default.
 * Decoding takes either case.
 *
 * @example
 * ```ts
 * import { base32hex } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base32hex.encode("foo"), "CPNMU===");
 * ```
 */
export const base32hex: Codec = /* @__PURE__ */ define(
  "base32hex",
  "0123456789ABCDEFGHIJKLMNOPQRSTUV",
  "=",
);

/**
 * Crockford's base32, in upper case and unpadded. Decoding takes either case, reads I and L as 1
 * and O as 0, and skips hyphens.
 *
 * @example
 * ```ts
 * import { base32crockford } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base32crockford.encode("foo"), "CSQPY");
 * ```
 */
export const base32crockford: Codec = /* @__PURE__ */ define(
  "base32crockford",
  "0123456789ABCDEFGHJKMNPQRSTVWXYZ",
  undefined,
  { IiLl: 1, Oo: 0, "-": SKIP },
);
