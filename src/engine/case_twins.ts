import type { Aliases } from "./alphabet.ts";

const upper = (text: string): string => text.toUpperCase();
const lower = (text: string): string => text.toLowerCase();

/** In an alphabet of one case, each letter's twin. `ſ` has none: `S` does not lead back to it. */
export function caseTwins(alphabet: string): Aliases {
  const symbols = Array.from(alphabet);
  const isIn = (toCase: typeof upper) => symbols.every((symbol) => symbol === toCase(symbol));
  const [own, other] = isIn(upper) ? [upper, lower] : [lower, upper];
  const twins: Aliases = {};
  if (!isIn(own)) return twins;
  symbols.forEach((symbol, value) => {
    const twin = other(symbol);
    if (twin.length === symbol.length && own(twin) === symbol) twins[twin] = value;
  });
  return twins;
}
