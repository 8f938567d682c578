import { defineAlphabet } from "../../engine/alphabet.ts";
import { succeeds } from "../../engine/decode_error.ts";
import { type Kernel, lazyModule } from "../../engine/workspace/kernel.ts";
import type { Scheme } from "../../engine/workspace/scheme.ts";
import { bitsScheme } from "../bits/scheme.ts";
import { directEncoding } from "../bits/direct_encoding.ts";
import { decodePlain } from "../plain/decode.ts";
import { plainShortcut } from "../plain/shortcut.ts";
import { BASE64_SHARED } from "./alphabets.ts";
import binary from "./generated/base64.ts";
import { encodePlain, STANDARD, URL_SAFE } from "./plain.ts";
import { standardShortcut, urlShortcut } from "./shortcut.ts";

const kernel = /* @__PURE__ */ lazyModule<Kernel>(binary);

/** What a text is that has the other alphabet's symbols. */
function lookalikeOf(text: string, url: boolean): string | undefined {
  if (!(url ? /[+/]/ : /[-_]/).test(text)) return undefined;
  // Its dashes and letters may be valid base64url, which would give the wrong bytes.
  if (text.includes("-----BEGIN ")) return "PEM";
  const other = url ? STANDARD : URL_SAFE;
  return succeeds(() => decodePlain(text, other)) ? other.name : undefined;
}

export function base64Scheme(url: boolean, name: string = url ? "base64url" : "base64"): Scheme {
  const alphabet = defineAlphabet(BASE64_SHARED + (url ? "-_" : "+/"), "=");
  const scheme = bitsScheme(name, alphabet, kernel);
  const plain = url ? URL_SAFE : STANDARD;
  const shortcut = (url ? urlShortcut : standardShortcut)() ??
    plainShortcut(scheme, plain, (bytes, padding) => encodePlain(bytes, plain, padding)) ??
    directEncoding(scheme);
  return { ...scheme, shortcut, hintFor: (text) => lookalikeOf(text, url) };
}
