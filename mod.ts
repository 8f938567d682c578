/**
 * Base64 and its relatives behind one typed API, for Deno, Node, Bun and browsers. Bad text is an
 * error that says where and why, and never wrong bytes.
 *
 * ```ts
 * import { base32, base64 } from "jsr:@basewise/codec";
 *
 * console.log(base64.encode("小飼弾")); // 5bCP6aO85by+
 * console.log(base32.decodeText("MZXW6===")); // foo
 * ```
 *
 * ## Methods on strings and bytes
 *
 * `String` and `Uint8Array` get their methods only if you call {@linkcode extendBuiltins}.
 *
 * ```ts ignore
 * import { extendBuiltins } from "jsr:@basewise/codec";
 * import type { StringExtensions, Uint8ArrayExtensions } from "jsr:@basewise/codec";
 *
 * declare global {
 *   interface String extends StringExtensions {}
 *   interface Uint8Array extends Uint8ArrayExtensions {}
 * }
 * extendBuiltins();
 *
 * console.log("plum".toBase64()); // cGx1bQ==
 * console.log(new Uint8Array([251, 255]).toBase64URL()); // -_8
 * ```
 *
 * ## The terminal UI
 *
 * It asks for the variant, the padding and the input, and shows the result while you type.
 *
 * ```sh
 * deno run jsr:@basewise/codec/cli
 * ```
 *
 * ## Install
 *
 * For Node, run `npx jsr add @basewise/codec`, and for Bun `bunx jsr add @basewise/codec`; then
 * import from `@basewise/codec`. On npm, the package is `basewise`. This installs the command, which
 * also finds, shows and edits the encoded values in any file:
 *
 * ```sh
 * deno install -g -n basewise --allow-read --allow-write --allow-env --allow-run jsr:@basewise/codec/cli
 * ```
 *
 * @module
 */
export * from "./src/codecs/base2/presets.ts";
export * from "./src/codecs/base32/functions.ts";
export * from "./src/codecs/base32/presets.ts";
export * from "./src/codecs/base45/presets.ts";
export * from "./src/codecs/base58/functions.ts";
export * from "./src/codecs/base58/presets.ts";
export { createBase58check } from "./src/codecs/base58/check.ts";
export * from "./src/codecs/base62x/presets.ts";
export * from "./src/codecs/base64/functions.ts";
export * from "./src/codecs/base64/presets.ts";
export * from "./src/codecs/base69/presets.ts";
export * from "./src/codecs/base85/functions.ts";
export * from "./src/codecs/base85/presets.ts";
export * from "./src/codecs/bech32/presets.ts";
export * from "./src/codecs/hex/functions.ts";
export * from "./src/codecs/hex/presets.ts";
export * from "./src/codecs/percent/presets.ts";
export * from "./src/codecs/quoted_printable/presets.ts";
export * from "./src/codecs/radix/presets.ts";
export {
  createRadixCodec,
  type RadixCodecDescription,
} from "./src/codecs/radix/create_radix_codec.ts";
export { codecs } from "./src/codecs/registry.ts";
export { type CodecDescription, createCodec } from "./src/codecs/bits/create_codec.ts";
export { decodeNumber, encodeNumber } from "./src/codecs/numbers/numbers.ts";
export { DecodeStream, EncodeStream } from "./src/engine/streams.ts";
export * from "./src/entries/shared.ts";

export * from "./src/entries/js_base64.ts";
export { installStandardMethods } from "./src/extensions/standard_methods.ts";

export {
  blobToDataUrl,
  type BlobToDataUrlOptions,
  dataUrlToBlob,
} from "./src/formats/data_url/blobs.ts";
export {
  type DataUrl,
  parseDataUrl,
  type ParseDataUrlOptions,
} from "./src/formats/data_url/parse_data_url.ts";
export { parsePem, type PemBlock, toPem } from "./src/formats/pem/pem.ts";
export { sniffMediaType } from "./src/content/sniff.ts";
export { toDataUrl, type ToDataUrlOptions } from "./src/formats/data_url/to_data_url.ts";

export type { Candidate } from "./src/views/inspect/candidate.ts";
export {
  decodePasted,
  type DecodePastedOptions,
  type Pasted,
} from "./src/views/decode/decode_pasted.ts";
export type { EncodedValue } from "./src/views/find/encoded_value.ts";
export { findEncoded, type FindEncodedOptions } from "./src/views/find/find_encoded.ts";
export { replaceEncoded } from "./src/views/rewrite/replace_encoded.ts";
export { inspect } from "./src/views/inspect/inspect.ts";
