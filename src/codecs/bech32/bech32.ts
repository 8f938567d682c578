// BIP 173 and BIP 350, which differ only in the constant that a checksum leaves.
import { checkCount, checkString, unlessIndex } from "../../engine/arguments.ts";
import { DecodeError, type DecodeErrorKind, showCharacter } from "../../engine/decode_error.ts";
import type { ByteSource } from "../../engine/types.ts";
import { checkWords, fromWords, toWords } from "./words.ts";

/**
 * A bech32 codec. Its text is a prefix, the digit 1, data in five-bit "words" (numbers from 0 to
 * 31), and a checksum. Its methods do not use `this`.
 */
export interface Bech32 {
  /**
   * Encodes a prefix and five-bit words, in lower case. A result longer than `limit` throws a
   * `RangeError`; the default is 90 characters, and `false` is no limit.
   *
   * @example
   * ```ts
   * import { bech32 } from "@basewise/codec";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(bech32.encode("fig", bech32.toWords([255])), "fig1luy4jul6");
   * ```
   */
  encode(prefix: string, words: ArrayLike<number>, limit?: number | false): string;
  /**
   * Verifies the checksum, and returns the prefix, in lower case, and the five-bit words. The text
   * may be all lower or all upper case. Invalid text throws a `DecodeError`, as does text longer
   * than `limit`; the default is 90 characters, and `false` is no limit.
   *
   * @example
   * ```ts
   * import { bech32 } from "@basewise/codec";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(bech32.decode("FIG1LUY4JUL6"), { prefix: "fig", words: [31, 28] });
   * ```
   */
  decode(text: string, limit?: number | false): { prefix: string; words: number[] };
  /**
   * Regroups bytes into five-bit words, and pads the last word with zero bits.
   *
   * @example
   * ```ts
   * import { bech32 } from "@basewise/codec";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(bech32.toWords([0b11111111]), [0b11111, 0b11100]);
   * ```
   */
  toWords(bytes: ByteSource): number[];
  /**
   * Regroups five-bit words into bytes. Words that `toWords` could not have given throw a
   * `DecodeError`.
   *
   * @example
   * ```ts
   * import { bech32 } from "@basewise/codec";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(bech32.fromWords([0b11111, 0b11100]), new Uint8Array([0b11111111]));
   * ```
   */
  fromWords(words: ArrayLike<number>): Uint8Array<ArrayBuffer>;
}

const SYMBOLS = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
const GENERATOR = [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3];
const RESIDUES = { bech32: 1, bech32m: 0x2bc830a3 };
const CHECKSUM_WORDS = 6;
const MAX_PREFIX = 83;
// Up to this length, the checksum finds any four wrong characters.
const USUAL_LIMIT = 90;

export type Bech32Name = keyof typeof RESIDUES;

function residueOf(prefix: string, words: number[]): number {
  const codes = Array.from(prefix, (character) => character.charCodeAt(0));
  let residue = 1;
  for (
    const word of codes.map((code) => code >> 5).concat(
      0,
      codes.map((code) => code & 31),
      words,
    )
  ) {
    const top = residue >> 25;
    residue = (residue & 0x1ffffff) << 5 ^ word;
    for (let bit = 0; bit < 5; bit++) if (top >> bit & 1) residue ^= GENERATOR[bit];
  }
  return residue;
}

function limitOf(limit: number | false): number {
  return limit === false ? Infinity : checkCount(limit, "limit");
}

function encode(name: Bech32Name, prefix: string, words: number[], limit: number): string {
  if (!/^[!-~]+$/.test(prefix) || prefix.length > MAX_PREFIX) {
    throw new RangeError(`The prefix must be 1 to ${MAX_PREFIX} printable ASCII characters`);
  }
  const length = prefix.length + 1 + words.length + CHECKSUM_WORDS;
  if (length > limit) {
    throw new RangeError(
      `The ${name} text would have ${length} characters, over the limit of ${limit}`,
    );
  }
  const lower = prefix.toLowerCase();
  const residue = residueOf(lower, words.concat(0, 0, 0, 0, 0, 0)) ^ RESIDUES[name];
  const checksum = [25, 20, 15, 10, 5, 0].map((shift) => residue >> shift & 31);
  return `${lower}1${words.concat(checksum).map((word) => SYMBOLS[word]).join("")}`;
}

function decode(
  name: Bech32Name,
  text: string,
  limit: number,
): { prefix: string; words: number[] } {
  const fail = (kind: DecodeErrorKind, position: number, reason: string): never => {
    throw new DecodeError(kind, position, `Invalid ${name}: ${reason}`);
  };
  const failAt = (position: number): never =>
    fail("character", position, `unexpected ${showCharacter(text.codePointAt(position)!)}`);
  if (text.length > limit) {
    fail("length", limit, `the text is over the limit of ${limit} characters`);
  }
  const foreign = text.search(/[^!-~]/);
  if (foreign >= 0) failAt(foreign);
  const [lowerAt, upperAt] = [text.search(/[a-z]/), text.search(/[A-Z]/)];
  if (lowerAt >= 0 && upperAt >= 0) {
    fail("character", Math.max(lowerAt, upperAt), "the text mixes upper and lower case");
  }
  const lower = text.toLowerCase();
  const start = lower.lastIndexOf("1") + 1;
  if (start < 2 || start > MAX_PREFIX + 1) {
    fail("length", 0, `it needs a prefix of 1 to ${MAX_PREFIX} characters, then "1"`);
  }
  const words = Array.from(lower.slice(start), (symbol) => SYMBOLS.indexOf(symbol));
  if (words.includes(-1)) failAt(start + words.indexOf(-1));
  if (words.length < CHECKSUM_WORDS) {
    fail("length", text.length - 1, "the text is too short to hold a checksum");
  }
  const prefix = lower.slice(0, start - 1);
  const residue = residueOf(prefix, words);
  if (residue !== RESIDUES[name]) {
    const other = name === "bech32" ? "bech32m" : "bech32";
    const cause = residue === RESIDUES[other] ? `; the text is valid ${other}` : " (a typo?)";
    fail("checksum", text.length - CHECKSUM_WORDS, `the checksum does not match${cause}`);
  }
  return { prefix, words: words.slice(0, -CHECKSUM_WORDS) };
}

export function defineBech32(name: Bech32Name): Bech32 {
  return Object.freeze<Bech32>({
    encode: (prefix, words, limit = USUAL_LIMIT) =>
      encode(name, checkString(prefix, "The prefix"), checkWords(words), limitOf(limit)),
    decode: (text: string, limit: number | false = USUAL_LIMIT, array?: unknown) =>
      decode(name, checkString(text), limitOf(unlessIndex(limit, array) ?? USUAL_LIMIT)),
    toWords,
    fromWords,
  });
}
