import { version } from "../version.ts";
import { atob, btoa, btou, utob } from "./binary_strings.ts";
import { decode, encode, encodeURI, fromUint8Array, isValid, toUint8Array } from "./js_base64.ts";
import { extendBuiltins, extendString, extendUint8Array } from "./prototypes.ts";

/**
 * All the js-base64 names on one object.
 *
 * @example
 * ```ts
 * import { Base64 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Base64.decode(Base64.encode("plum")), "plum");
 * ```
 */
export const Base64: {
  version: string;
  VERSION: string;
  encode: typeof encode;
  toBase64: typeof encode;
  encodeURI: typeof encodeURI;
  encodeURL: typeof encodeURI;
  decode: typeof decode;
  fromBase64: typeof decode;
  fromUint8Array: typeof fromUint8Array;
  toUint8Array: typeof toUint8Array;
  isValid: typeof isValid;
  atob: typeof atob;
  atobPolyfill: typeof atob;
  btoa: typeof btoa;
  btoaPolyfill: typeof btoa;
  utob: typeof utob;
  btou: typeof btou;
  extendString: typeof extendString;
  extendUint8Array: typeof extendUint8Array;
  extendBuiltins: typeof extendBuiltins;
} = {
  version,
  VERSION: version,
  encode,
  toBase64: encode,
  encodeURI,
  encodeURL: encodeURI,
  decode,
  fromBase64: decode,
  fromUint8Array,
  toUint8Array,
  isValid,
  atob,
  atobPolyfill: atob,
  btoa,
  btoaPolyfill: btoa,
  utob,
  btou,
  extendString,
  extendUint8Array,
  extendBuiltins,
};
