import { isUint8Array, viewBytes, wrongType } from "../../engine/arguments.ts";
import { concat } from "../../engine/concat.ts";
import { DecodeError } from "../../engine/decode_error.ts";
import { traitsOf } from "../../engine/known_codecs.ts";
import type { Codec } from "../../engine/types.ts";
import { defineWholeCodec } from "../../engine/whole_codec.ts";
import { base58 } from "./presets.ts";

const CHECKSUM_BYTES = 4;

/**
 * Makes Bitcoin's Base58Check codec from a synchronous SHA-256 function. It writes base58 of the
 * bytes followed by the first four bytes of their double SHA-256, and cannot stream. Any version
 * byte is part of the data. A wrong checksum throws a `DecodeError` of the kind `"checksum"`.
 *
 * @example
 * ```ts
 * import { createBase58check } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 * import { createHash } from "node:crypto";
 *
 * const base58check = createBase58check((bytes) => createHash("sha256").update(bytes).digest());
 * assertEquals(base58check.encode(new Uint8Array(21)), "1111111111111111111114oLvT2");
 * ```
 */
export function createBase58check(sha256: (bytes: Uint8Array) => Uint8Array): Codec {
  if (typeof sha256 !== "function") throw wrongType("sha256", "a function");
  const hash = (bytes: Uint8Array): Uint8Array => {
    // A copy, as the function may work in place.
    const digest = sha256(new Uint8Array(bytes));
    if (!isUint8Array(digest) || digest.length !== 32) {
      throw wrongType("The result of sha256", "a Uint8Array of 32 bytes");
    }
    return viewBytes(digest);
  };
  const checksumOf = (bytes: Uint8Array): Uint8Array =>
    new Uint8Array(hash(hash(bytes)).subarray(0, CHECKSUM_BYTES));
  const { alphabet, checkWholeSize } = traitsOf(base58);
  return defineWholeCodec({
    name: "base58check",
    alphabet,
    groupBytes: 1,
    checkWholeSize: (byteLength) => checkWholeSize!(byteLength + CHECKSUM_BYTES),
    maxSymbols: (byteLength) => base58.encodedLength(byteLength + CHECKSUM_BYTES),
    encode: (bytes, layout) => base58.encode(concat([bytes, checksumOf(bytes)]), layout),
    decode(text, strict) {
      const whole = base58.decode(text, { strict });
      const last = Math.max(0, text.trimEnd().length - 1);
      if (whole.length < CHECKSUM_BYTES) {
        throw new DecodeError(
          "length",
          last,
          "Invalid base58check: the text is too short to hold a checksum",
        );
      }
      const bytes = whole.slice(0, -CHECKSUM_BYTES);
      if (checksumOf(bytes).some((byte, index) => byte !== whole[bytes.length + index])) {
        throw new DecodeError(
          "checksum",
          last,
          "Invalid base58check: the checksum does not match (a typo?)",
        );
      }
      return bytes;
    },
  });
}
