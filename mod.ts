/**
 * Base64 and its relatives behind one typed API, for Deno, Node, Bun and browsers.
 *
 * @example
 * ```ts
 * import { base64 } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(base64.encode("小飼弾"), "5bCP6aO85by+");
 * assertEquals(base64.decodeText("5bCP6aO85by+"), "小飼弾");
 * ```
 *
 * @module
 */
export { base2 } from "./src/codecs/presets/base2.ts";
export { base32, base32crockford, base32hex } from "./src/codecs/presets/base32.ts";
export { base58 } from "./src/codecs/presets/base58.ts";
export { base62x } from "./src/codecs/presets/base62x.ts";
export { base64, base64mime, base64url } from "./src/codecs/presets/base64.ts";
export { base69 } from "./src/codecs/presets/base69.ts";
export { ascii85, base85, z85 } from "./src/codecs/presets/base85.ts";
export { base16, hex } from "./src/codecs/presets/hex.ts";
export { strictUri, uri, urlencode } from "./src/codecs/presets/percent.ts";
export { codecs } from "./src/codecs/codecs.ts";
export { type CodecDescription, createCodec } from "./src/codecs/create_codec.ts";
export { DecodeError, type DecodeErrorKind } from "./src/codecs/decode_error.ts";
export { decodeNumber, encodeNumber } from "./src/codecs/numbers.ts";
export { DecodeStream, EncodeStream } from "./src/codecs/streams.ts";
export type {
  ByteSource,
  Charset,
  Codec,
  DecodeOptions,
  EncodeOptions,
} from "./src/codecs/types.ts";

export { Base64 } from "./src/extensions/base64_object.ts";
export {
  atob,
  atob as atobPolyfill,
  btoa,
  btoa as btoaPolyfill,
  btou,
  utob,
} from "./src/extensions/binary_strings.ts";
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
} from "./src/extensions/js_base64.ts";
export {
  extendBuiltins,
  extendString,
  extendUint8Array,
  type StringExtensions,
  type Uint8ArrayExtensions,
} from "./src/extensions/prototypes.ts";
export { installStandardMethods } from "./src/extensions/standard_methods.ts";
export { version, version as VERSION } from "./src/version.ts";

export { blobToDataUrl, type BlobToDataUrlOptions, dataUrlToBlob } from "./src/formats/blobs.ts";
export { type Candidate, inspect } from "./src/formats/inspect.ts";
export {
  type DataUrl,
  parseDataUrl,
  type ParseDataUrlOptions,
} from "./src/formats/parse_data_url.ts";
export { parsePem, type PemBlock, toPem } from "./src/formats/pem.ts";
export { sniffMediaType } from "./src/formats/sniff.ts";
export { toDataUrl, type ToDataUrlOptions } from "./src/formats/to_data_url.ts";
