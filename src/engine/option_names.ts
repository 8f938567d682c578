// Refuses a key that was meant as an option, and would be ignored: `{ maxbytes: 1 }` sets no limit.
// Any other key passes, since programs hand over objects of their own.

import { wrongType } from "./arguments.ts";

/**
 * A function's options. A row starts with what to use, which is mostly our name for an option, and
 * goes on with the names that other libraries have for it.
 */
export type OptionNames = readonly (readonly string[])[];

/** Starts a row of everyday words that are ignored, though they nearly spell an option. */
export const NO_OPTION = "";

export const MAX_BYTES_NAMES = ["maxBytes", "maxSize"];

export const CODEC_OPTIONS: OptionNames = [
  ["padding", "pad", "noPadding"],
  ["wrap", "lineLength"],
  ["newline"],
  ["charset", "encoding"],
  ["strict"],
  MAX_BYTES_NAMES,
  ["alphabet", "urlSafe"],
  ["omitPadding"],
  ["lastChunkHandling"],
];

/**
 * Whether a key is the name but for letter case and one slip after the first letter: a letter is
 * missing, added, changed, or swapped with the next. A short name has too many neighbours for that,
 * as `pad` has in `pid` and `paid`.
 */
function nearlySpells(key: string, name: string): boolean {
  // Both words have the same start and end. Between them, the name has up to two letters, and the
  // key has the second of those and up to one more.
  return name.length > 3 ? /^(\w+)\w?(\w?)(\w*) \1\2.?\3$/i.test(`${name} ${key}`) : key === name;
}

function optionMeantBy(key: string, names: OptionNames): string | undefined {
  return names.find((row) => row.some((name) => nearlySpells(key, name)))?.[0];
}

// Comparing a key with every name takes far longer than a short call, so harmless keys are noted.
const harmlessKeys = /* @__PURE__ */ new Map<OptionNames, Set<string>>();
// A program whose keys are ever new must not fill the memory.
const MAX_NOTED = 1000;

/** The options of a call, which may have none. A key that is meant as one of them must be exact. */
export function checkOptions<Options extends object>(
  options: Options | undefined,
  names: OptionNames,
): Partial<Options> {
  if (options !== undefined && typeof options !== "object" || Array.isArray(options)) {
    throw wrongType("Options", "an object");
  }
  let harmless = harmlessKeys.get(names);
  if (!harmless || harmless.size > MAX_NOTED) harmlessKeys.set(names, harmless = new Set());
  for (const key in options) {
    if (harmless.has(key)) continue;
    const name = names.find((row) => row.includes(key))?.[0] ?? optionMeantBy(key, names);
    if (!name || name === key) harmless.add(key);
    else if (options[key] !== undefined) throw new TypeError(`No option ${key}: use ${name}`);
  }
  return options ?? {};
}

/** For a function that has none of a codec's options. */
export function refuseCodecOptions(options: unknown): void {
  // As a callback of `replace`, the function gets a string here, which has a key for each character.
  if (typeof options === "string") return;
  for (const key in options as object) {
    const name = optionMeantBy(key, CODEC_OPTIONS);
    if (name) throw new TypeError(`No option ${key}: see a codec's ${name}`);
  }
}
