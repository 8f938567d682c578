import { parseArgs } from "@std/cli/parse-args";
import { UsageError } from "../job/job.ts";
import { nearest } from "../job/wording.ts";
import { COMMANDS, type Flag, FLAGS, flagsOf, type Key } from "./flags.ts";

export const GNU_I = "-i takes the input text here; GNU base64's -i is --ignore-garbage";
export const GREP_I = "-i takes the input text here; grep's -i is --ignore-case";

/** Whether -i has taken a decoding flag for its text, as when GNU base64's -i was meant. */
export function isDecodeFlag(text: string): boolean {
  return /^-[dD]$|^--decode$/.test(text);
}

export interface Parsed {
  values: Partial<Record<Key, string | boolean | string[]>>;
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

// A flag that takes more edits than this is no likely meaning.
const MAX_EDITS = 3;

/** The command that advice is for, before the arguments are understood. */
function likelyCommand(args: readonly string[]): string | undefined {
  return args.find((word) => COMMANDS.includes(word)) ??
    (args.some(isDecodeFlag) ? "decode" : undefined);
}

function unknownFlag(typed: string, command?: string): never {
  const [flag] = typed.split("=");
  const word = flag.replace(/^-+/, "");
  const { name, edits } = nearest(word, flagsOf(command).map(({ name }) => name));
  const advice = edits <= Math.min(MAX_EDITS, word.length / 2)
    ? `did you mean --${name}?`
    : `see basewise ${command ? `${command} ` : ""}--help`;
  throw new UsageError(`unknown flag ${flag}; ${advice}`);
}

/**
 * `parseArgs` guesses what a word is from its look: it takes `-5` or an empty one for no value,
 * and `false` for a switch's. So each value is tied to its flag, and the words are set aside.
 */
function tieValues(
  args: readonly string[],
  command?: string,
): Omit<Parsed, "values"> & { flags: string[] } {
  const [flags, words, rest]: string[][] = [[], [], [...args]];
  while (rest.length && rest[0] !== "--") {
    const argument = rest.shift()!;
    if (NAMES.includes(argument.slice(1)) && argument[0] === "-") unknownFlag(argument, command);
    if (/^-(?:[dD]i|i[dD])$/.test(argument)) throw new UsageError(GNU_I);
    const [, switches, letter, attached] = SHORT_WITH_VALUE.exec(argument) ?? [];
    const flag = WITH_VALUE.find(({ name, short }) =>
      letter ? short?.includes(letter) : argument === `--${name}`
    );
    if (flag) {
      const value = attached || rest.shift();
      if (value === undefined) {
        const otherI = command === "find" ? GREP_I : GNU_I;
        throw new UsageError(flag.key === "input" ? otherI : `--${flag.name} needs a value`);
      }
      flags.push(...switches ? [`-${switches}`] : [], `--${flag.name}=${value}`);
    } else if (!/^-./s.test(argument)) words.push(argument);
    else if (SWITCHES.some(({ name }) => argument.startsWith(`--${name}=`))) {
      throw new UsageError(`${argument.split("=")[0]} takes no value`);
    } else if (/^(?:--[a-z]|-[A-Za-z]+$)/.test(argument)) flags.push(argument);
    else unknownFlag(argument, command);
  }
  return { flags, words, lastWords: rest.slice(1) };
}

export function parseFlags(args: readonly string[]): Parsed {
  const command = likelyCommand(args);
  const { flags, words, lastWords } = tieValues(args, command);
  const parsed: Record<string, unknown> = parseArgs(flags, {
    string: WITH_VALUE.map(({ name }) => name),
    collect: WITH_VALUE.map(({ name }) => name),
    boolean: SWITCHES.map(({ name }) => name),
    alias: Object.fromEntries(SWITCHES.map(({ name, short = "" }) => [name, [...short]])),
    unknown: (typed) => unknownFlag(typed, command),
  });
  const values: Parsed["values"] = {};
  for (const { name, key, value, repeats, sets = true } of FLAGS) {
    const all = value ? parsed[name] as string[] : parsed[name] ? [sets] : [];
    for (const given of repeats && all.length ? [all as string[]] : all) {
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
