// What the first character of a multibase text stands for.
import type { Codec } from "../../engine/types.ts";
import { base2 } from "../base2/presets.ts";
import { base32, base32hex } from "../base32/presets.ts";
import { base45 } from "../base45/presets.ts";
import { base58, base58flickr } from "../base58/presets.ts";
import { base64, base64url } from "../base64/presets.ts";
import { hex } from "../hex/presets.ts";
import { base36 } from "../radix/presets.ts";

/** The prefixes of a row differ in letter case or padding. A string names a base that we lack. */
const BASES: readonly [prefixes: string, base: Codec | string][] = [
  ["0", base2],
  ["fF", hex],
  ["bBcC", base32],
  ["vVtT", base32hex],
  ["kK", base36],
  ["R", base45],
  ["z", base58],
  ["Z", base58flickr],
  ["mM", base64],
  ["uU", base64url],
  ["\0", "identity"],
  ["7", "base8"],
  ["9", "base10"],
  ["h", "base32z"],
  ["p", "proquint"],
  ["\u{1f680}", "base256emoji"],
];

export function baseOf(prefix: string): Codec | string | undefined {
  return BASES.find(([prefixes]) => prefixes.includes(prefix))?.[1];
}
