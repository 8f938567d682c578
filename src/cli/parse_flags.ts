import { parseArgs } from "@std/cli/parse-args";
import { UsageError } from "../job/job.ts";
import { nearest } from "../job/wording.ts";
import { type Flag, FLAGS, type Key } from "./flags.ts";

export const GNU_I = "-i takes the input text here; GNU base64's -i is --ignore-garbage";

/** Whether -i has taken a decoding flag for its text, as when GNU base64's -i was meant. */
export function isDecodeFlag(text: string): boolean {
  return /^-[dD]$|^--decode$/.test(text);
}

export interface Parsed {
  values: Partial<Record<Key, string | boolean>>;
  /** The words before `--`, and those after it. */
  words: string[];
  lastWords: string[];
}

const NAMES = FLAGS.map(({ name }) => name);
const WITH_VALUE = FLAGS.filter(({ value }) => value);
const SWITCHES = FLAGS.filter(({ value }) => !value);

const lettersOf = (flags: Flag[]): string => flags.map(({ short = "" }) => short).join("");
const SHORT_WITH_VALUE = new RegExp(
  `^-([${lettersOf(SWITCHES)}]*)([${lettersOf(WITH_VALUE)}])(.*)$`,
  "s",
);

function unknownFlag(typed: string): never {
  const [flag] = typed.split("=");
  throw new UsageError(
    `unknown flag ${flag}; did you mean --${nearest(flag.replace(/^-+/, ""), NAMES).name}?`,
  );
}

/**
 * `parseArgs` guesses what a word is from its look: it takes `-5` or an empty one for no value,
 * and `false` for a switch's. So each value is tied to its flag, and the words are set aside.
 */
function tieValues(args: readonly string[]): Omit<Parsed, "values"> & { flags: string[] } {
  const [flags, words, rest]: string[][] = [[], [], [...args]];
  while (rest.length && rest[0] !== "--") {
    const argument = rest.shift()!;
    if (NAMES.includes(argument.slice(1)) && argument[0] === "-") unknownFlag(argument);
    if (/^-(?:[dD]i|i[dD])$/.test(argument)) throw new UsageError(GNU_I);
    const [, switches, letter, attached] = SHORT_WITH_VALUE.exec(argument) ?? [];
    const flag = WITH_VALUE.find(({ name, short }) =>
      letter ? short?.includes(letter) : argument === `--${name}`
    );
    if (flag) {
      const value = attached || rest.shift();
      if (value === undefined) {
        throw new UsageError(flag.key === "input" ? GNU_I : `--${flag.name} needs a value`);
      }
      flags.push(...switches ? [`-${switches}`] : [], `--${flag.name}=${value}`);
    } else if (!/^-./s.test(argument)) words.push(argument);
    else if (SWITCHES.some(({ name }) => argument.startsWith(`--${name}=`))) {
      throw new UsageError(`${argument.split("=")[0]} takes no value`);
    } else flags.push(/^(?:--[a-z]|-[A-Za-z]+$)/.test(argument) ? argument : unknownFlag(argument));
  }
  return { flags, words, lastWords: rest.slice(1) };
}

export function parseFlags(args: readonly string[]): Parsed {
  const { flags, words, lastWords } = tieValues(args);
  const parsed: Record<string, unknown> = parseArgs(flags, {
    string: WITH_VALUE.map(({ name }) => name),
    collect: WITH_VALUE.map(({ name }) => name),
    boolean: SWITCHES.map(({ name }) => name),
    alias: Object.fromEntries(SWITCHES.map(({ name, short = "" }) => [name, [...short]])),
    unknown: unknownFlag,
  });
  const values: Parsed["values"] = {};
  for (const { name, key, value, sets = true } of FLAGS) {
    for (const given of value ? parsed[name] as string[] : parsed[name] ? [sets] : []) {
      if ((values[key] ?? given) !== given) {
        throw new UsageError(
          `--${FLAGS.find((flag) => flag.key === key)!.name} is given twice, in different ways`,
        );
      }
      values[key] = given;
    }
  }
  return { values, words, lastWords };
}
