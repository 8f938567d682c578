import { utf8Size } from "./utf8.ts";
import { FOREIGN, SKIP, SYMBOLS } from "./workspace/layout.ts";

export { FOREIGN, SKIP };

/** How characters read. `table` is laid out as the kernels expect: VALUES, then SYMBOLS. */
export interface Reading {
  table: Int16Array;
  /** The values of characters outside ASCII. */
  wide: Map<number, number>;
}

export interface Alphabet {
  /** The code point of each value. */
  symbols: number[];
  /** The padding character's code point. */
  padding?: number;
  /** The most UTF-8 bytes that a symbol or the padding takes. */
  width: number;
  strict: Reading;
  lenient: Reading;
}

/** Further characters for lenient decoding: all those in a key read as its value, or SKIP. */
export type Aliases = Record<string, number>;

function codeOf(character: string): number {
  return character.codePointAt(0)!;
}

/** Builds the tables for distinct symbols. A symbol always outranks whitespace and aliases. */
export function defineAlphabet(text: string, padding?: string, aliases: Aliases = {}): Alphabet {
  const symbols = Array.from(text, codeOf);
  const reading = (extras: Aliases): Reading => {
    const table = new Int16Array(256).fill(FOREIGN);
    const wide = new Map<number, number>();
    const set = (code: number, value: number): void => {
      if (code < 128) table[code] = value;
      else wide.set(code, value);
    };
    for (const group of Object.keys(extras)) {
      for (const character of group) {
        if (character !== padding) set(codeOf(character), extras[group]);
      }
    }
    symbols.forEach(set);
    table.set(symbols.slice(0, 128), SYMBOLS);
    return { table, wide };
  };
  const paddingCode = padding?.codePointAt(0);
  return {
    symbols,
    padding: paddingCode,
    width: utf8Size(symbols.reduce((most, code) => Math.max(most, code), paddingCode ?? 0)),
    strict: reading({}),
    lenient: reading({ "\t\n\f\r ": SKIP, ...aliases }),
  };
}

/** The value of a code point, or FOREIGN or SKIP. */
export function valueIn(reading: Reading, code: number): number {
  return code >= 0 && code < 128 ? reading.table[code] : reading.wide.get(code) ?? FOREIGN;
}
