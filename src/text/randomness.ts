// Tells the symbols of encoded random bytes from those of words, identifiers and paths.
import { lazily } from "../engine/lazily.ts";

const [LOWER, UPPER, DIGIT, MARK] = [
  "abcdefghijklmnopqrstuvwxyz",
  "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
  "0123456789",
  "+/-_",
];
const KINDS = [LOWER, UPPER, DIGIT, MARK];

// Estimates of how often each kind of character (column) follows each kind (row) in identifiers and
// paths. Both are in the order of `KINDS`.
const FOLLOWS = [
  [0.82, 0.08, 0.025, 0.075],
  [0.45, 0.42, 0.04, 0.09],
  [0.17, 0.15, 0.45, 0.23],
  [0.55, 0.3, 0.1, 0.05],
];
// Estimates of each letter's frequency among letters.
const LETTER_SHARES: [letters: string, share: number][] = [
  ["e", 0.12],
  ["taoinsr", 0.07],
  ["lcdpmuh", 0.037],
  ["fgby", 0.018],
  ["vwkx", 0.012],
  ["jqz", 0.004],
];

// Scores are integers, in sixteenths of a bit, so that the sieve's kernel gets identical sums.
const PER_BIT = 16;
/** 13 bits. Any key, file or compressed text has a stretch that scores this much. Few names do. */
export const RANDOM_STRETCH = 208;

export interface Scores {
  /** Each symbol's index in `KINDS`. */
  kinds: Uint8Array;
  /** Log-likelihood ratios of random symbols to names, at `previousKind << 7 | characterCode`. */
  scores: Int16Array;
}

export const scoreTables: () => Scores = /* @__PURE__ */ lazily(() => {
  const [kinds, scores] = [new Uint8Array(128), new Int16Array(4 * 128)];
  KINDS.forEach((kind, column) => {
    for (const character of kind) {
      const code = character.charCodeAt(0);
      const share = LETTER_SHARES.find(([letters]) => letters.includes(character.toLowerCase()))
        ?.[1];
      kinds[code] = column;
      FOLLOWS.forEach((follows, row) => {
        const inNames = follows[column] * (share ?? (kind === DIGIT ? 0.1 : 0.5));
        scores[row << 7 | code] = Math.round(PER_BIT * Math.log2(1 / 64 / inNames));
      });
    }
  });
  return { kinds, scores };
});

/** The score of a range, and the best of any stretch in it. Encoded zeros, `AA`, count for nothing. */
function scored(text: string, from: number, to: number): [sum: number, best: number] {
  const { kinds, scores } = scoreTables();
  let [sum, stretch, best] = [0, 0, 0];
  for (let at = from + 1, previous = text.charCodeAt(from) & 127; at < to; at++) {
    const code = text.charCodeAt(at) & 127;
    const score = code === 65 && previous === 65 ? 0 : scores[kinds[previous] << 7 | code];
    sum += score;
    stretch = Math.max(0, stretch + score);
    best = Math.max(best, stretch);
    previous = code;
  }
  return [sum, best];
}

export function hasRandomStretch(run: string): boolean {
  return scored(run, 0, run.length)[1] >= RANDOM_STRETCH && /[a-z]/.test(run) && /[A-Z]/.test(run);
}

/**
 * By how many bits a range of symbols is likelier as base64 of random bytes than as a name. Random
 * symbols gain about one a character, and names lose nearly as much.
 */
export function randomBits(text: string, from = 0, to = text.length): number {
  return scored(text, from, Math.min(to, text.length))[0] / PER_BIT;
}

/**
 * Whether each letter case is at least a tenth of the symbols, with no long stretch of hex. Hex and
 * single-case ids are random too, but are not base64.
 */
export function mixesCases(symbols: string): boolean {
  const has = (kind: RegExp): boolean => (symbols.match(kind)?.length ?? 0) >= symbols.length / 10;
  return has(/[a-z]/g) && has(/[A-Z]/g) && !/^.{0,200}?[\da-f]{16}/.test(symbols);
}
