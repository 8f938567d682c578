import { defineAlphabet } from "../../engine/alphabet.ts";
import { type Kernel, lazyModule, type Loader } from "../../engine/workspace/kernel.ts";
import type { Scheme } from "../../engine/workspace/scheme.ts";
import { bitsScheme } from "../bits/scheme.ts";
import { directEncoding } from "../bits/direct_encoding.ts";
import { BASE64_SHARED } from "./alphabets.ts";
import binary from "./generated/base64.ts";
import { base64Shortcut } from "./shortcut.ts";

export const base64Kernel: Loader<Kernel> = /* @__PURE__ */ lazyModule<Kernel>(binary);

export function base64Scheme(name: string, url: boolean): Scheme {
  const alphabet = defineAlphabet(BASE64_SHARED + (url ? "-_" : "+/"), "=");
  const scheme = bitsScheme(name, alphabet, base64Kernel);
  return { ...scheme, padded: !url, shortcut: base64Shortcut(url) ?? directEncoding(scheme) };
}
