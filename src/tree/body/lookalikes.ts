// Valid text that was probably not meant for this codec. It is decoded, with a warning.
import { base32crockford } from "../../codecs/base32/presets.ts";
import { base45 } from "../../codecs/base45/presets.ts";
import { base58 } from "../../codecs/base58/presets.ts";
import { traitsOf } from "../../engine/known_codecs.ts";
import type { Codec } from "../../engine/types.ts";
import { unitsToString } from "../../engine/utf8.ts";
import type { Remark, Remedy } from "../../formats/problem.ts";
import { isBase64, isForeign, isHex, mayHold } from "../families.ts";
import type { ReadOptions } from "../request.ts";

/** How much of a text's start and end is checked for lookalikes. */
export const LOOKALIKE_SAMPLE = 0x400;

interface Lookalike {
  /** Matches at the start of a text. `$` stands for its end. */
  pattern: RegExp;
  appliesTo(codec: Codec): boolean;
  /** Set if it has a space, which a line that is decoded in bulk has not. */
  hasSpace?: true;
  /** Whether a match is explained well enough without it. */
  unless?(text: string): boolean;
  reason: string;
  remedy?(match: RegExpExecArray): Remedy;
}

/** Whether it is what base32crockford writes for printable ASCII, or for zeros, which no shift alters. */
function isTextInCrockford(text: string): boolean {
  return base32crockford.isValid(text, { strict: true }) &&
    /^(?:[\t\n\r -~]+|\0+)$/.test(unitsToString(base32crockford.decode(text)));
}

const LOOKALIKES: readonly Lookalike[] = [
  {
    pattern:
      /(?:null|Null|NULL|None|NONE|none|nil|NaN|true|True|TRUE|false|False|yes|DATA\+OMITTED|REDACTED|redacted|changeme|CHANGEME|TODO|N\/A|x{3,}|X{3,}|\+{4,}|-{4,})$/,
    appliesTo: () => true,
    reason: "the text looks like a placeholder for a missing or hidden value",
  },
  {
    pattern: /b?(?:".*"|'.*'|`.*`)$/,
    appliesTo: (codec) => Array.from("\"'`").some((quote) => !isForeign(codec, quote)),
    reason: "the quotes are symbols of this codec, and were decoded too; " +
      "remove them if they only quote the text",
  },
  {
    pattern: /([A-Z][A-Z_]{2,})=[^=\s]/,
    appliesTo: (codec) => traitsOf(codec).alphabet.symbols.includes("=".charCodeAt(0)),
    reason: "the text starts like NAME=value, and the name was decoded too",
    remedy: ([, field]) => ({ field }),
  },
  {
    pattern: /[A-Za-z][a-z_]+ *-{8,}[^-]/,
    appliesTo: (codec) => !isForeign(codec, "-"),
    reason: "the text starts like a table's heading, which was decoded too",
  },
  {
    pattern: /[\w+/]{76}\+ [\w+/]/,
    hasSpace: true,
    appliesTo: (codec) => !isForeign(codec, "+"),
    reason: 'each "+" at the end of a line was decoded too, but looks like psql\'s mark for a ' +
      "value that goes on; give the table with its heading",
  },
  {
    pattern: /[A-Z]?[a-z]{7,15} \S/,
    hasSpace: true,
    appliesTo: isBase64,
    reason: "the text starts with a word, which was decoded too",
  },
  {
    pattern: /sha(?:1|256|384|512)[-:]/,
    appliesTo: (codec) => !isForeign(codec, "sha-"),
    reason: "the text starts like the name of a hash, which was decoded too",
    remedy: () => ({ type: "base64" }),
  },
  {
    pattern: /(?:0x)?(?=[a-fA-F]*\d)(?:(?:[\da-f]{2}){3,}|(?:[\dA-F]{2}){8,})$/,
    appliesTo: (codec) => !isHex(codec) && !isForeign(codec, "w"),
    reason: "the text looks like hex",
    remedy: () => ({ type: "hex" }),
  },
  {
    pattern: /[\da-fA-F]{8}(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}$/,
    appliesTo: (codec) => !isForeign(codec, "w") && (isBase64(codec) || !isForeign(codec, "-")),
    reason: "the text looks like a UUID",
    remedy: () => ({ type: "hex" }),
  },
  {
    pattern: /[0-7IiLlOo][\dA-TV-Za-tv-z]{25}$/,
    appliesTo: (codec) => codec === base32crockford,
    unless: isTextInCrockford,
    reason: "the text may be a ULID, whose bits this codec shifts by two",
    remedy: () => ({ type: "ulid" }),
  },
  {
    // Public keys for Ed25519, secp256k1 and P-256, with their multicodec headers.
    pattern: /z(?:6Mk|(?:Q3s|Dna)[1-9A-HJ-NP-Za-km-z])[1-9A-HJ-NP-Za-km-z]{44}$/,
    appliesTo: (codec) => codec === base58 || isBase64(codec),
    reason: 'the text looks like a key in multibase, and its prefix "z" was decoded too',
    remedy: () => ({ type: "multibase" }),
  },
  {
    pattern: /HC1:/,
    appliesTo: (codec) => codec === base45,
    reason: "the text starts with the prefix of a health certificate, HC1:, which was decoded too",
  },
];

const byCodec = /* @__PURE__ */ new WeakMap<Codec, Lookalike[]>();

/** The lookalikes that apply to a codec, anchored with `^`. A percent codec has none. */
function lookalikesFor(codec: Codec): Lookalike[] {
  if (!byCodec.has(codec)) {
    const possible = LOOKALIKES.filter(({ appliesTo }) =>
      !traitsOf(codec).literal && appliesTo(codec)
    );
    const anchored = ({ source }: RegExp): RegExp => new RegExp(`^${source}`);
    byCodec.set(codec, possible.map((entry) => ({ ...entry, pattern: anchored(entry.pattern) })));
  }
  return byCodec.get(codec)!;
}

export function lookalikesOf(text: string, { codec, plusForSpace }: ReadOptions): Remark[] {
  const trimmed = text.trim();
  const join = (part: string): string => part.replace(/[\r\n]+/g, "");
  // Of a long text, keep the start and the last two characters, which show any closing quote.
  const sample = trimmed.length <= 2 * LOOKALIKE_SAMPLE
    ? join(trimmed)
    : join(trimmed.slice(0, LOOKALIKE_SAMPLE)).slice(0, 500) + join(trimmed.slice(-8)).slice(-2);
  const doubts: Remark[] = [];
  // jq prints a line of `null` for each record that lacks the value.
  if (
    sample !== "null" && /^null\r?$/m.test(trimmed.slice(0, LOOKALIKE_SAMPLE) + trimmed.slice(-8))
  ) {
    doubts.push({ reason: "a line looks like a placeholder for a missing value" });
  }
  const endsInSpace = text.startsWith(" ", text.trimEnd().length) && /^[\w+/]+$/.test(sample);
  if (isBase64(codec) && !plusForSpace && endsInSpace && trimmed.length % 4 === 3) {
    doubts.push({
      reason: 'the last space may be a "+" that was lost',
      remedies: [{ plusForSpace: true }],
    });
  }
  // No encoder wraps at one symbol more than whole groups.
  if (
    isBase64(codec) && /^([-+])(?:[\w+/]{4}){12,25}\r?\n\1/.test(trimmed.slice(0, LOOKALIKE_SAMPLE))
  ) {
    doubts.push({ reason: "each line starts with the mark of a diff, which was decoded too" });
  }
  for (const { pattern, unless, reason, remedy } of lookalikesFor(codec)) {
    const match = pattern.exec(sample);
    if (match && !unless?.(sample)) doubts.push({ reason, remedies: remedy && [remedy(match)] });
  }
  return doubts;
}

/** A pattern for the line feed before any lookalike line whose warning is not yet in `known`. */
export function newLookalikeFinder(
  codec: Codec,
  known: ReadonlyMap<string, Remark>,
): RegExp | undefined {
  const open = lookalikesFor(codec).filter(({ reason, hasSpace }) =>
    !known.has(reason) && (!hasSpace || mayHold(codec, " "))
  );
  const sources = open.map(({ pattern }) => pattern.source.slice(1));
  return open.length ? new RegExp(`\\n(?:${sources.join("|")})`, "m") : undefined;
}
