// The codecs that the front ends offer: the presets, those with checksums, and notations.
import { createBase58check } from "../codecs/base58/check.ts";
import { type Address, payloadCodec } from "../codecs/bech32/payload.ts";
import { createCodec } from "../codecs/bits/create_codec.ts";
import { decimal } from "../codecs/decimal/decimal.ts";
import { multibase } from "../codecs/multibase/multibase.ts";
import { createRadixCodec } from "../codecs/radix/create_radix_codec.ts";
import { PRESETS } from "../codecs/registry.ts";
import { ulid } from "../codecs/ulid/ulid.ts";
import { guid, uuid } from "../codecs/uuid/uuid.ts";
import { traitsOf } from "../engine/known_codecs.ts";
import type { Codec } from "../engine/types.ts";
import { type Settings, UsageError } from "./job.ts";
import { nearest } from "./wording.ts";

export type OnAddress = (address: Address) => void;

export interface Variant {
  name: string;
  description: string;
  /** How seldom it is met, in bits. `inspect` ranks a rarer codec lower. */
  rarity?: number;
  /** The flag that GNU basenc has for it. */
  flag?: string;
  /** The input's size in bytes, if only one size is allowed. */
  size?: number;
  /** Set where encoding needs `prefix`. */
  prefixed?: boolean;
  codec(prefix: string, onAddress: OnAddress): Codec;
  /** What must be awaited before the codec is used. */
  load?(): Promise<void>;
}

// Negative, so a bonus: a checksum matches by chance only about once in 2^30 texts.
const CHECKSUM_RARITY = -30;

let sha256: (bytes: Uint8Array) => Uint8Array;

export const CHECKSUMMED: readonly Variant[] = [
  {
    name: "base58check",
    description: "older Bitcoin addresses and keys",
    rarity: CHECKSUM_RARITY,
    codec: () => createBase58check((bytes) => sha256(bytes)),
    async load() {
      ({ sha256 } = await import("@noble/hashes/sha2.js"));
    },
  },
  {
    name: "bech32",
    description: "bc1q… addresses, Nostr keys",
    rarity: CHECKSUM_RARITY,
    prefixed: true,
    codec: (prefix, onAddress) => payloadCodec("bech32", prefix, onAddress),
  },
  {
    name: "bech32m",
    description: "bc1p… addresses",
    rarity: CHECKSUM_RARITY,
    prefixed: true,
    codec: (prefix, onAddress) => payloadCodec("bech32m", prefix, onAddress),
  },
];

// `inspect` skips these: any small number is a list of one byte, and a UUID looks just like a GUID.
const NEVER_GUESSED = Infinity;

const NOTATIONS: readonly Variant[] = [
  {
    name: "uuid",
    description: "16 bytes as an identifier",
    rarity: NEVER_GUESSED,
    size: 16,
    codec: () => uuid,
  },
  {
    name: "guid",
    description: "uuid, in the byte order of .NET and AD",
    rarity: NEVER_GUESSED,
    size: 16,
    codec: () => guid,
  },
  {
    name: "ulid",
    description: "16 bytes as an identifier that sorts by time",
    // Rarer than base32crockford, which has the same symbols, unless its time speaks for it.
    rarity: 10,
    size: 16,
    codec: () => ulid,
  },
  {
    name: "multibase",
    description: "a letter names the codec; did:key, CIDs",
    rarity: NEVER_GUESSED,
    codec: () => multibase,
  },
  {
    name: "decimal",
    description: "a list of numbers, as programs print bytes",
    rarity: NEVER_GUESSED,
    codec: () => decimal,
  },
];

export const VARIANTS: readonly Variant[] = [
  ...PRESETS.map((preset): Variant => ({
    ...preset,
    name: preset.codec.name,
    codec: () => preset.codec,
  })),
  ...CHECKSUMMED,
  ...NOTATIONS,
];

export function variantOf({ type = "base64", alphabet, padding }: Settings): Variant {
  if (alphabet !== undefined) {
    if (/[\r\n]/.test(alphabet)) throw new UsageError("an alphabet cannot hold a line end here");
    const { length } = [...alphabet];
    // `length & length - 1` is zero for a power of two.
    const codec = length & length - 1 ? createRadixCodec({ alphabet }) : createCodec({
      alphabet,
      padding: padding || !alphabet.includes("=") ? "=" : undefined,
    });
    return { name: codec.name, description: "your own alphabet", codec: () => codec };
  }
  const variant = VARIANTS.find(({ name }) => name === type.toLowerCase());
  if (variant) return variant;
  const { name } = nearest(type, VARIANTS.map(({ name }) => name));
  throw new UsageError(`unknown codec ${type}; did you mean ${name}?`);
}

/** The codec, for reading its name and traits. To encode or decode, use `loadCodec`. */
export function codecOf(settings: Settings): Codec {
  return variantOf(settings).codec(settings.prefix ?? "", () => {});
}

export async function loadCodec(
  settings: Settings,
  onAddress: OnAddress = () => {},
): Promise<Codec> {
  const variant = variantOf(settings);
  await variant.load?.();
  return variant.codec(settings.prefix ?? "", onAddress);
}

/** A custom alphabet reads padding, but writes it only on request. */
export function paddingOf({ alphabet, padding }: Settings): boolean | undefined {
  return padding ?? (alphabet === undefined ? undefined : false);
}

/** Whether the variant pads when not told; undefined where there is nothing to choose. */
export function usualPadding(settings: Settings): boolean | undefined {
  const { padded, groupBytes } = traitsOf(codecOf(settings));
  const fixed = settings.dataUrl || settings.pem !== undefined;
  if (padded === undefined || groupBytes === 1 || fixed) return undefined;
  return settings.alphabet === undefined && padded;
}

/** The settings for the encoding half of `decode --to`. */
export function targetOf({ to, prefix, wrap, padding, strict }: Settings): Settings {
  return { type: to, prefix, wrap, padding: strict ? undefined : padding };
}

/** Whether a job ends its encoded text with a line end. It does not where that would be data. */
export function addsLineEnd(settings: Settings): boolean {
  const written = settings.to === undefined ? settings : targetOf(settings);
  return !!settings.lines || !traitsOf(codecOf(written)).keepsLineEnds;
}
