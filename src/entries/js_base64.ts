/**
 * Every name that js-base64 exports, without the rest of the library.
 *
 * @example
 * ```ts
 * import { decode, encode } from "@basewise/codec/js-base64";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encode("小飼弾"), "5bCP6aO85by+");
 * assertEquals(decode("5bCP6aO85by+"), "小飼弾");
 * ```
 *
 * @module
 */
export { Base64 } from "../extensions/base64_object.ts";
export {
  atob,
  atob as atobPolyfill,
  btoa,
  btoa as btoaPolyfill,
  btou,
  utob,
} from "../extensions/binary_strings.ts";
export {
  decode,
  decode as fromBase64,
  encode,
  encode as toBase64,
  encodeURI,
  encodeURI as encodeURL,
  fromUint8Array,
  isValid,
  toUint8Array,
} from "../extensions/js_base64.ts";
export {
  extendBuiltins,
  extendString,
  extendUint8Array,
  type StringExtensions,
  type Uint8ArrayExtensions,
} from "../extensions/prototypes.ts";
export { version, version as VERSION } from "../version.ts";
