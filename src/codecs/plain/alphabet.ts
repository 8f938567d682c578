// An alphabet for the plain loops, which need no workspace and so keep a bundle small.

export interface PlainAlphabet {
  name: string;
  bits: 4 | 6;
  /** Each value's symbol, and each ASCII character's value or -1. */
  codes: Uint8Array;
  values: Int8Array;
}

/** The bytes of a string that has one in each character. */
export function codesOf(binary: string): Uint8Array {
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}

/** `symbols` may go on with the same values again, in other spellings. */
export function plainAlphabet(name: string, bits: 4 | 6, symbols: string): PlainAlphabet {
  const codes = codesOf(symbols);
  const values = new Int8Array(128).fill(-1);
  codes.forEach((code, at) => values[code] = at % (1 << bits));
  return { name, bits, codes, values };
}
