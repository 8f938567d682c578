import { base2, base2lsbf } from "./base2/presets.ts";
import { base32, base32crockford, base32hex } from "./base32/presets.ts";
import { base45 } from "./base45/presets.ts";
import { base58, base58flickr, base58xrp } from "./base58/presets.ts";
import { base62x } from "./base62x/presets.ts";
import { base64, base64mime, base64url } from "./base64/presets.ts";
import { base69 } from "./base69/presets.ts";
import { ascii85, base85, z85 } from "./base85/presets.ts";
import { base16, hex } from "./hex/presets.ts";
import { strictUri, uri, urlencode } from "./percent/presets.ts";
import { quotedPrintable } from "./quoted_printable/presets.ts";
import { base36, base62 } from "./radix/presets.ts";
import type { Codec } from "../engine/types.ts";

export interface Preset {
  codec: Codec;
  /** One line for help, the UI and the page. */
  description: string;
  /** How seldom it is met, in bits, for `inspect`. Most leave it unset. */
  rarity?: number;
  /** By how many bits less rare a reading is, for what its bytes hold. */
  bonus?(bytes: Uint8Array): number;
  /** The flag that GNU basenc has for it. */
  flag?: string;
}

/**
 * From this rarity up, `inspect` tries a codec only on a short text, and names it only where it is
 * the best reading and gives text or a known type of file.
 */
export const RARE = 20;

export const PRESETS: readonly Preset[] = [
  { codec: base64, description: "the usual one, with + and /", rarity: 1, flag: "base64" },
  {
    codec: base64url,
    description: "for URLs, file names and JWTs",
    rarity: 2.5,
    flag: "base64url",
  },
  { codec: base64mime, description: "for mail, in 76-column lines" },
  { codec: base32, description: "A-Z and 2-7, as in one-time codes", rarity: 3, flag: "base32" },
  { codec: base32hex, description: "0-9 and A-V; sorts like its bytes", flag: "base32hex" },
  { codec: base32crockford, description: "for people to read and type" },
  { codec: hex, description: "two digits a byte, lower case", rarity: 2 },
  { codec: base16, description: "two digits a byte, upper case", rarity: 3, flag: "base16" },
  { codec: base2, description: "bits", flag: "base2msbf" },
  { codec: base2lsbf, description: "bits, low bit first", rarity: 12, flag: "base2lsbf" },
  { codec: base58, description: "Bitcoin's; up to 1 MiB", rarity: 5, flag: "base58" },
  { codec: base62x, description: "letters and digits only" },
  { codec: base69, description: "16 characters for 7 bytes" },
  { codec: ascii85, description: "PDF and PostScript" },
  { codec: base85, description: "RFC 1924's alphabet, as in Python" },
  { codec: z85, description: "ZeroMQ's; multiples of 4 bytes", flag: "z85" },
  { codec: urlencode, description: "%xx for all but letters and digits" },
  { codec: uri, description: "as encodeURIComponent", rarity: 3 },
  { codec: strictUri, description: "uri, with its marks escaped too" },
  { codec: quotedPrintable, description: "for mail that is mostly ASCII", rarity: RARE },
  { codec: base36, description: "one number in 0-9 and a-z; up to 1 MiB", rarity: RARE },
  { codec: base62, description: "one number in 0-9, A-Z and a-z; up to 1 MiB", rarity: RARE },
  { codec: base58flickr, description: "Flickr's base58, lower case first", rarity: RARE },
  { codec: base58xrp, description: "the XRP Ledger's base58", rarity: RARE },
  { codec: base45, description: "for QR codes; a space is a symbol", rarity: RARE },
];

function readOnlyMap(presets: readonly Preset[]): ReadonlyMap<string, Codec> {
  const refuse = {
    value() {
      throw new TypeError("codecs is read-only");
    },
  };
  const map = new Map(presets.map(({ codec }) => [codec.name, codec]));
  return Object.freeze(
    Object.defineProperties(map, { set: refuse, delete: refuse, clear: refuse }),
  );
}

/**
 * Every ready-made `Codec`, by its name on the command line. `bech32` and `bech32m` have another
 * interface, and are not in it.
 *
 * @example
 * ```ts
 * import { codecs } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(codecs.get("base32")?.encode("foo"), "MZXW6===");
 * ```
 */
export const codecs: ReadonlyMap<string, Codec> = /* @__PURE__ */ readOnlyMap(PRESETS);
