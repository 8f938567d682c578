import { wrongType } from "./arguments.ts";
import type { Codec, DecodeOptions } from "./types.ts";

/**
 * Decodes input that cannot be trusted, and gives the bytes or the error. It never throws for bad
 * input, so it fits a validator. Wrong options are the program's fault, and do throw.
 *
 * @param codec The codec to decode with.
 * @param text Any value, such as a field of a request.
 * @param options As for the codec's `decode`.
 * @returns `bytes`, or else `error`: a `DecodeError` for bad text, a `TypeError` for a value that
 * is not a string, or a `RangeError` with the `code` `"too-large"`.
 *
 * @example
 * ```ts
 * import { base64, tryDecode } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(tryDecode(base64, "AQID").bytes, new Uint8Array([1, 2, 3]));
 * assertEquals(tryDecode(base64, "AQ*D").error?.name, "DecodeError");
 * assertEquals(tryDecode(base64, "AQID", { maxBytes: 2 }).error?.code, "too-large");
 * ```
 */
export function tryDecode(
  codec: Codec,
  text: unknown,
  options?: DecodeOptions,
):
  | { bytes: Uint8Array<ArrayBuffer>; error?: undefined }
  | { bytes?: undefined; error: Error & { code?: "too-large" } } {
  // `Base64` and `bech32` have a `decode` too, but it gives no bytes.
  if (typeof codec?.decodeInto !== "function") {
    throw wrongType("The codec", "a codec, such as base64");
  }
  if (typeof text !== "string") {
    // Wrong options throw whatever the input is.
    codec.isValid(text, options);
    return { error: wrongType("The text", "a string") };
  }
  try {
    return { bytes: codec.decode(text, options) };
  } catch (thrown) {
    const error = thrown as Error & { code?: "too-large" };
    // A bundle may hold two copies of DecodeError, and the codec may be the other copy's.
    if (error?.name === "DecodeError" || error?.code === "too-large") return { error };
    throw thrown;
  }
}
