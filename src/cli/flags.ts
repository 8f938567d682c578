// The flags, and a first pass that spells each in full as `--name` or `--name=value`.
// `parseArgs` alone would drop a value that is empty or starts with a hyphen.
import { UsageError } from "../job/job.ts";
import { nearest } from "../job/wording.ts";

export const COMMANDS = ["encode", "decode", "inspect", "list", "help"];

const CODEC_FLAGS = ["base64", "base64url", "base32", "base32hex", "base16", "z85"];

export const VALUE_FLAGS = [
  "type",
  "input",
  "output",
  "wrap",
  "alphabet",
  "charset",
  "media-type",
  "pem",
];

export const SWITCHES = [
  "decode",
  "padding",
  "trim",
  "data-url",
  "strict",
  "ignore-garbage",
  "plus-for-space",
  "json",
  "quiet",
  "help",
  "version",
];

const SHORT: Record<string, string> = {
  t: "type",
  i: "input",
  o: "output",
  w: "wrap",
  d: "decode",
  D: "decode",
  q: "quiet",
  h: "help",
  V: "version",
};

const ALL = [...VALUE_FLAGS, ...SWITCHES, "no-padding", ...CODEC_FLAGS];

const GNU_I = "-i takes the input text here; GNU base64's -i is --ignore-garbage";

function unknownFlag(typed: string, name: string): UsageError {
  return new UsageError(`unknown flag ${typed}; did you mean --${nearest(name, ALL).name}?`);
}

type Flag = [name: string, value?: string];

/** The flags in one argument, of which only the last can have a value. */
function splitArgument(argument: string): Flag[] {
  if (argument.startsWith("--")) {
    const [, name, value] = /^--([^=]*)(?:=(.*))?$/s.exec(argument)!;
    if (!ALL.includes(name)) throw unknownFlag(`--${name}`, name);
    return [[name, value]];
  }
  const word = argument.slice(1);
  if (ALL.includes(word)) throw unknownFlag(argument, word);
  if (/^(?:[dD]i|i[dD])$/.test(word)) throw new UsageError(GNU_I);
  const flags: Flag[] = [];
  for (const [index, letter] of [...word].entries()) {
    const name = SHORT[letter];
    if (!name) throw unknownFlag(`-${letter}`, word.slice(index));
    if (VALUE_FLAGS.includes(name)) return [...flags, [name, word.slice(index + 1) || undefined]];
    flags.push([name]);
  }
  return flags;
}

/** The command word, if there is one; and the flags spelled out, then `--`, then the files. */
export function spellOut(args: readonly string[]): { command?: string; spelled: string[] } {
  let command: string | undefined;
  const flags = new Map<string, string>();
  const words: string[] = [];
  const rest = [...args];
  for (let argument; (argument = rest.shift()) !== undefined;) {
    if (argument === "--") words.push(...rest.splice(0));
    else if (!command && !words.length && COMMANDS.includes(argument)) command = argument;
    else if (argument === "-" || !argument.startsWith("-")) words.push(argument);
    else {
      for (const flag of splitArgument(argument)) {
        const [name, spelled] = spellFlag(flag, rest);
        if ((flags.get(name) ?? spelled) !== spelled) {
          throw new UsageError(`--${name} is given twice, in different ways`);
        }
        flags.set(name, spelled);
      }
    }
  }
  return { command, spelled: [...flags.values(), "--", ...words] };
}

/** The setting that a flag is for, and its full spelling. A missing value is taken from `rest`. */
function spellFlag([name, attached]: Flag, rest: string[]): [string, string] {
  if (VALUE_FLAGS.includes(name)) {
    const value = attached ?? rest.shift();
    if (value === undefined) {
      throw new UsageError(name === "input" ? GNU_I : `--${name} needs a value`);
    }
    return [name, `--${name}=${value}`];
  }
  if (attached !== undefined) throw new UsageError(`--${name} takes no value`);
  if (CODEC_FLAGS.includes(name)) return ["type", `--type=${name}`];
  // A switch of its own, as `parseArgs` cannot tell a negated switch from an absent one.
  return name === "no-padding" ? ["padding", "--unpadded"] : [name, `--${name}`];
}
