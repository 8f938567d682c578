// What every entry point with codecs exports beside them.
export { DecodeError, type DecodeErrorKind } from "../engine/decode_error.ts";
export { tryDecode } from "../engine/try_decode.ts";
export type { ByteSource, Charset, Codec, DecodeOptions, EncodeOptions } from "../engine/types.ts";
