// The looks of text that was probably not meant for a codec. This file imports no codec, so that a
// short job can ask it without loading them.
import type { Codec } from "../../engine/types.ts";
import { unitsToString } from "../../engine/utf8.ts";
import type { Remedy } from "../../text/problem.ts";

export interface CodecFacts {
  name: string;
  isBase64: boolean;
  isHex: boolean;
  /** Whether each character is a symbol, padding, or one that is skipped. */
  accepts(characters: string): boolean;
  /** Whether a character can be data. */
  mayHold(character: string): boolean;
}

export interface Lookalike {
  /** Matches at the start of a text. `$` stands for its end. */
  pattern: RegExp;
  appliesTo(codec: CodecFacts): boolean;
  /** Set if it has a space, which a line that is decoded in bulk has not. */
  hasSpace?: true;
  /** Whether a match is explained well enough without it. */
  unless?(text: string, codec: Codec): boolean;
  reason: string;
  remedy?(match: RegExpExecArray): Remedy;
}

/** Whether it is what base32crockford writes for printable ASCII, or for zeros, which no shift alters. */
function isTextInCrockford(text: string, crockford: Codec): boolean {
  return crockford.isValid(text, { strict: true }) &&
    /^(?:[\t\n\r -~]+|\0+)$/.test(unitsToString(crockford.decode(text)));
}

export const LOOKALIKES: readonly Lookalike[] = [
  {
    pattern:
      /(?:null|Null|NULL|None|NONE|none|nil|NaN|true|True|TRUE|false|False|yes|DATA\+OMITTED|REDACTED|redacted|changeme|CHANGEME|TODO|N\/A|x{3,}|X{3,}|\+{4,}|-{4,})$/,
    appliesTo: () => true,
    reason: "the text looks like a placeholder for a missing or hidden value",
  },
  {
    pattern: /b?(?:".*"|'.*'|`.*`)$/,
    appliesTo: (codec) => Array.from("\"'`").some((quote) => codec.accepts(quote)),
    reason: "the quotes are symbols of this codec, and were decoded too; " +
      "remove them if they only quote the text",
  },
  {
    pattern: /([A-Z][A-Z_]{2,})=[^=\s]/,
    appliesTo: (codec) => codec.mayHold("="),
    reason: "the text starts like NAME=value, and the name was decoded too",
    remedy: ([, field]) => ({ field }),
  },
  {
    pattern: /[A-Za-z][a-z_]+ *-{8,}[^-]/,
    appliesTo: (codec) => codec.accepts("-"),
    reason: "the text starts like a table's heading, which was decoded too",
  },
  {
    pattern: /[\w+/]{76}\+ [\w+/]/,
    hasSpace: true,
    appliesTo: (codec) => codec.accepts("+"),
    reason: 'each "+" at the end of a line was decoded too, but looks like psql\'s mark for a ' +
      "value that goes on; give the table with its heading",
  },
  {
    pattern: /[A-Z]?[a-z]{7,15} \S/,
    hasSpace: true,
    appliesTo: (codec) => codec.isBase64,
    reason: "the text starts with a word, which was decoded too",
  },
  {
    pattern: /sha(?:1|256|384|512)[-:]/,
    appliesTo: (codec) => codec.accepts("sha-"),
    reason: "the text starts like the name of a hash, which was decoded too",
    remedy: () => ({ type: "base64" }),
  },
  {
    pattern: /(?:0x)?(?=[a-fA-F]*\d)(?:(?:[\da-f]{2}){3,}|(?:[\dA-F]{2}){8,})$/,
    appliesTo: (codec) => !codec.isHex && codec.accepts("w"),
    reason: "the text looks like hex",
    remedy: () => ({ type: "hex" }),
  },
  {
    pattern: /[\da-fA-F]{8}(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}$/,
    appliesTo: (codec) => codec.accepts("w") && (codec.isBase64 || codec.accepts("-")),
    reason: "the text looks like a UUID",
    remedy: () => ({ type: "hex" }),
  },
  {
    pattern: /[0-7IiLlOo][\dA-TV-Za-tv-z]{25}$/,
    appliesTo: (codec) => codec.name === "base32crockford",
    unless: isTextInCrockford,
    reason: "the text may be a ULID, whose bits this codec shifts by two",
    remedy: () => ({ type: "ulid" }),
  },
  {
    // Public keys for Ed25519, secp256k1 and P-256, with their multicodec headers.
    pattern: /z(?:6Mk|(?:Q3s|Dna)[1-9A-HJ-NP-Za-km-z])[1-9A-HJ-NP-Za-km-z]{44}$/,
    appliesTo: (codec) => codec.name === "base58" || codec.isBase64,
    reason: 'the text looks like a key in multibase, and its prefix "z" was decoded too',
    remedy: () => ({ type: "multibase" }),
  },
  {
    pattern: /HC1:/,
    appliesTo: (codec) => codec.name === "base45",
    reason: "the text starts with the prefix of a health certificate, HC1:, which was decoded too",
  },
];

export function anchored({ source }: RegExp): RegExp {
  return new RegExp(`^${source}`);
}

/** Whether a line has a look that any codec would doubt, other than that of the `type` asked for. */
export function hasOtherLook(line: string, type: string): boolean {
  return LOOKALIKES.some(({ pattern, remedy }) => {
    const match = anchored(pattern).exec(line);
    return match && remedy?.(match).type !== type;
  });
}
