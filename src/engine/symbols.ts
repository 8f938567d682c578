import { checkString } from "./arguments.ts";
import { showCharacter } from "./decode_error.ts";
import { isSurrogate } from "./utf8.ts";

/** Splits a user's alphabet into code points, and refuses repeats and lone surrogates. */
export function splitSymbols(text: unknown, what: string): string[] {
  const seen = new Set<string>();
  for (const symbol of checkString(text, what)) {
    const code = symbol.codePointAt(0)!;
    if (isSurrogate(code)) throw new RangeError(`${what} holds a lone surrogate`);
    if (seen.has(symbol)) throw new RangeError(`${what} holds a duplicate: ${showCharacter(code)}`);
    seen.add(symbol);
  }
  return Array.from(seen);
}
