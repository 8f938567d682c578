import binary from "./generated/base64.ts";
import { type Kernel, lazyModule } from "../../engine/workspace/kernel.ts";
import { base64Shortcut } from "./shortcuts.ts";
import { loadText, memory } from "../../engine/workspace/memory.ts";
import { defineAlphabet } from "../../engine/alphabet.ts";
import { defineCodec } from "../../engine/codec.ts";
import type { Scheme } from "../../engine/scheme.ts";
import { bitsScheme } from "../bits/scheme.ts";
import { withFixedLines } from "./fixed_lines.ts";
import type { Codec } from "../../engine/types.ts";

/** The 62 symbols that both base64 alphabets start with. */
export const BASE64_SHARED = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

const kernel = /* @__PURE__ */ lazyModule<Kernel>(binary);

function base64Scheme(name: string, url: boolean): Scheme {
  const alphabet = defineAlphabet(BASE64_SHARED + (url ? "-_" : "+/"), "=");
  const scheme = bitsScheme(name, alphabet, kernel);
  const shortcut = base64Shortcut(url);
  // Even through a string, the runtime's wider vectors encode a window faster than WebAssembly.
  const write: Scheme["write"] = (from, to, output, padding) =>
    output + loadText(shortcut!.encode!(memory.subarray(from, to), padding)!, output);
  return { ...scheme, padded: !url, shortcut, write: shortcut ? write : scheme.write };
}

/**
 * Base64 (RFC 4648 §4), padded by default. Decoding follows the WHATWG rule.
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
  /* @__PURE__ */ base64Scheme("base64", false),
);

/**
 * Base64 for URLs and file names (RFC 4648 §5), unpadded by default.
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
  /* @__PURE__ */ base64Scheme("base64url", true),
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
  /* @__PURE__ */ withFixedLines(/* @__PURE__ */ base64Scheme("base64mime", false), 76),
);
