import { checkSettings, columnsOf } from "../job/check.ts";
import { type Action, flagOf, type Input, type Job, UsageError } from "../job/job.ts";
import { nearest } from "../job/wording.ts";
import { COMMANDS, SHELLS } from "./flags.ts";
import { isDecodeFlag, type Parsed, parseFlags } from "./parse_flags.ts";

export interface Search {
  inputs: Input[];
  type?: string;
  json?: boolean;
  extract?: string;
}

export type Command =
  | { kind: "help" | "version" | "list" }
  | { kind: "completions"; shell: string }
  | { kind: "find"; search: Search }
  | { kind: "job"; job: Job; quiet: boolean };

// Deno opens these devices only with every permission.
const STDIN = ["-", "/dev/stdin"];
const STDOUT = ["-", "/dev/stdout"];

function inputOf(text: string | undefined, files: string[]): Input {
  if (files.length > 1 || text !== undefined && files.length) {
    const { name, edits } = nearest(files[0], COMMANDS);
    if (edits === 1 || edits === 2 && name !== "find") {
      throw new UsageError(`unknown command ${files[0]}; did you mean ${name}?`);
    }
    const gnu = text !== undefined && isDecodeFlag(text)
      ? "; GNU base64's -i is --ignore-garbage"
      : "";
    throw new UsageError(`give one input: a FILE, or text with -i${gnu}`);
  }
  if (text !== undefined) return { kind: "text", text };
  return files.length && !STDIN.includes(files[0])
    ? { kind: "file", path: files[0] }
    : { kind: "stdin" };
}

function searchOf(values: Parsed["values"], files: string[]): Search {
  const { input, type, json, extract, quiet: _, ...others } = values;
  const [other] = Object.keys(others);
  if (other) throw new UsageError(`${flagOf(other)} does not go with find`);
  if (extract === "") throw new UsageError("--extract needs a directory");
  const text = input as string | undefined;
  const inputs = text === undefined && files.length
    ? files.map((file) => inputOf(text, [file]))
    : [inputOf(text, files)];
  return { inputs, type, json, extract } as Search;
}

/** `isFile` says whether a file of that name exists. */
export function parseCommand(
  args: readonly string[],
  isFile = (_path: string): boolean => false,
): Command {
  const { values, words, lastWords } = parseFlags(args);
  const { help, version, decode, quiet, input, wrap, output, extract, ...settings } = values;
  const isAlone = words.length + lastWords.length === 1;
  // Alone, "completions" is the name of a file, and so is "find" where such a file exists.
  const namesFile = words[0] === "completions"
    ? words.length === 1
    : words[0] === "find" && isAlone &&
      [input, extract, values.json].every((value) => value === undefined) && isFile("find");
  const isCommand = COMMANDS.includes(words[0]) && !namesFile;
  const named = isCommand ? words.shift() : undefined;
  const files = [...words, ...lastWords];

  if (help || named === "help") return { kind: "help" };
  if (version) return { kind: "version" };
  if (named === "find") return { kind: "find", search: searchOf(values, files) };
  if (extract !== undefined) throw new UsageError("--extract goes only with find");
  if (named === "list") {
    if (files.length) throw new UsageError("list takes no FILE");
    return { kind: "list" };
  }
  if (named === "completions") {
    if (files.length > 1 || !SHELLS.includes(files[0])) {
      throw new UsageError(`completions takes one of ${SHELLS.join(", ")}`);
    }
    return { kind: "completions", shell: files[0] };
  }
  if (decode && named && named !== "decode") {
    throw new UsageError(`--decode does not go with ${named}`);
  }
  const job = {
    ...settings,
    action: (named ?? (decode ? "decode" : "encode")) as Action,
    input: inputOf(input as string | undefined, files),
    output: STDOUT.includes(output as string) ? undefined : output,
    wrap: wrap === undefined ? undefined : columnsOf(wrap as string),
  } as Job;
  checkSettings(job.action, job);
  return { kind: "job", job, quiet: !!quiet };
}
