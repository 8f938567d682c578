// bech32 as a codec of bytes, for the front ends. A segwit address's first word is its version.
import { defineAlphabet } from "../../engine/alphabet.ts";
import { DecodeError } from "../../engine/decode_error.ts";
import type { Codec } from "../../engine/types.ts";
import { defineWholeCodec } from "../../engine/whole_codec.ts";
import { BASE64_SHARED } from "../base64/alphabets.ts";
import { type Bech32Name, defineBech32 } from "./bech32.ts";
import { fromWords, toWords } from "./words.ts";

// Bitcoin's and Litecoin's, with their test networks.
const SEGWIT_PREFIX = /^(?:bc|tb|bcrt|ltc|tltc|rltc)$/;
const INVOICE_PREFIX = /^ln(?:bc|tb)/;
// Nostr's limit, the highest in use.
const MAX_LENGTH = 5000;
const MAX_BYTES = 3000;
const TAPROOT_BYTES = 32;

/** The prefixes that read back: other marks could be taken for wrappers. */
export function isPayloadPrefix(prefix: string): boolean {
  return /^[\w-]{1,83}$/.test(prefix) && !INVOICE_PREFIX.test(prefix.toLowerCase());
}

function isWitnessProgram(version: number, size: number): boolean {
  return version === 0 ? size === 20 || size === 32 : version <= 16 && size >= 2 && size <= 40;
}

/** What a decoded text held besides its bytes. */
export interface Address {
  /** Set for a segwit address. */
  version?: number;
  note: string;
  warning?: string;
}

/** The witness version that is written under a prefix; undefined where it is not segwit's. */
export function writtenVersion(name: string, prefix: string): number | undefined {
  return SEGWIT_PREFIX.test(prefix.toLowerCase()) ? name === "bech32" ? 0 : 1 : undefined;
}

/** BIP 341 gives version 1 a meaning only at this size. */
function sizeFault(version: number, size: number): string | undefined {
  if (version !== 1 || size === TAPROOT_BYTES) return undefined;
  return `a taproot address holds ${TAPROOT_BYTES} bytes, not ${size}: anyone could spend what is sent to this one`;
}

export function payloadCodec(
  name: Bech32Name,
  prefix: string,
  describe: (address: Address) => void,
): Codec {
  const bech32 = defineBech32(name);
  const refuse = (reason: string): never => {
    throw new DecodeError("length", 0, `Invalid ${name}: ${reason}`);
  };
  const bytesOf = (words: number[]): Uint8Array<ArrayBuffer> => {
    try {
      return fromWords(words);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      return refuse(`its checksum is right, but ${error.reason.replace("The", "its")}`);
    }
  };
  return defineWholeCodec({
    name,
    alphabet: defineAlphabet(`${BASE64_SHARED}-_`),
    groupBytes: 5,
    checkWholeSize(byteLength) {
      if (byteLength > MAX_BYTES) throw new RangeError(`${name} holds at most ${MAX_BYTES} bytes`);
    },
    maxSymbols: (byteLength) => prefix.length + 8 + Math.ceil(byteLength * 8 / 5),
    encode(bytes) {
      const version = writtenVersion(name, prefix);
      if (version === undefined) return bech32.encode(prefix, toWords(bytes), MAX_LENGTH);
      const fault = sizeFault(version, bytes.length);
      if (fault) throw new RangeError(fault);
      if (!isWitnessProgram(version, bytes.length)) {
        throw new RangeError(`a version 0 address holds 20 or 32 bytes, not ${bytes.length}`);
      }
      return bech32.encode(prefix, [version, ...toWords(bytes)], MAX_LENGTH);
    },
    decode(text, strict) {
      const { prefix, words } = bech32.decode(
        strict ? text : text.replace(/[\t\n\f\r ]/g, ""),
        MAX_LENGTH,
      );
      if (INVOICE_PREFIX.test(prefix)) {
        refuse("this is a Lightning invoice, which holds tagged words and not bytes");
      }
      if (!SEGWIT_PREFIX.test(prefix)) {
        const bytes = bytesOf(words);
        const couldBeSegwit = words.length === 53 && words[0] <= 1;
        const doubt = "; if this is a segwit address, its version is mixed into these bytes";
        describe({ note: `the prefix is ${prefix}${couldBeSegwit ? doubt : ""}` });
        return bytes;
      }
      const [version, ...program] = words;
      const bytes = bytesOf(program);
      if ((version === 0) !== (name === "bech32")) {
        refuse(`an address of witness version ${version} has the other checksum`);
      }
      if (!isWitnessProgram(version, bytes.length)) {
        refuse(`${bytes.length} bytes are no witness program of version ${version}`);
      }
      describe({
        version,
        note:
          `the prefix is ${prefix}, and the witness version ${version}; these bytes are the witness program`,
        warning: sizeFault(version, bytes.length),
      });
      return bytes;
    },
  });
}
