import { checkSettings, columnsOf } from "../job/check.ts";
import { type Action, flagOf, type Input, type Job, UsageError } from "../job/job.ts";
import { nearest } from "../job/wording.ts";
import { COMMANDS, type Key, SHELLS } from "./flags.ts";
import { isDecodeFlag, type Parsed, parseFlags } from "./parse_flags.ts";

export interface Search {
  inputs: Input[];
  type?: string;
  json?: boolean;
  extract?: string;
}

export interface Change {
  input: Input;
  field?: string;
  set?: string;
  setFrom?: Input;
  /** "-" is standard output. */
  output?: string;
  quiet: boolean;
}

export type Command =
  | { kind: "help" | "version" | "list" }
  | { kind: "completions"; shell: string }
  | { kind: "find" | "show"; search: Search }
  | { kind: "edit"; change: Change }
  | { kind: "job"; job: Job; quiet: boolean };

// Deno opens these devices only with every permission.
const STDIN = ["-", "/dev/stdin"];
const STDOUT = ["-", "/dev/stdout"];

// The commands that are no job, with the flags that each takes.
const OWN_FLAGS: Record<string, readonly Key[]> = {
  find: ["input", "type", "json", "extract", "quiet"],
  show: ["input", "extract", "quiet"],
  edit: ["field", "set", "setFrom", "output", "quiet"],
};
// With one of these, a command's name cannot have meant a file to encode or decode.
const COMMAND_FLAGS: readonly Key[] = ["input", "json", "extract", "set", "setFrom"];

function inputOf(text: string | undefined, files: string[]): Input {
  if (files.length > 1 || text !== undefined && files.length) {
    const { name, edits } = nearest(files[0], COMMANDS);
    if (edits === 1 || edits === 2 && name.length > "find".length) {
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
  const { input, type, json, extract } = values;
  if (extract === "") throw new UsageError("--extract needs a directory");
  const text = input as string | undefined;
  const inputs = text === undefined && files.length
    ? files.map((file) => inputOf(text, [file]))
    : [inputOf(text, files)];
  return { inputs, type, json, extract } as Search;
}

function changeOf(values: Parsed["values"], files: string[]): Change {
  const { field, set, setFrom, output } = values as Record<Key, string | undefined>;
  if (files.length !== 1) throw new UsageError("edit takes one FILE");
  if (set !== undefined && setFrom !== undefined) {
    throw new UsageError("--set does not go with --set-from");
  }
  const [input, source] = [files[0], setFrom].map((file) =>
    file === undefined ? undefined : inputOf(undefined, [file])
  );
  if (input!.kind === "stdin" && set === undefined && source?.kind !== "file") {
    throw new UsageError(
      "to edit standard input, give the new value with --set or --set-from FILE",
    );
  }
  return {
    input: input!,
    field,
    set,
    setFrom: source,
    output: STDOUT.includes(output!) ? "-" : output,
    quiet: !!values.quiet,
  };
}

/** `isFile` says whether a file of that name exists. */
export function parseCommand(
  args: readonly string[],
  isFile = (_path: string): boolean => false,
): Command {
  const { values, words, lastWords } = parseFlags(args);
  const { help, version, decode, quiet, input, wrap, output, ...settings } = values;
  const isAlone = words.length + lastWords.length === 1;
  // Alone, "completions" is the name of a file, and so are the others where such a file exists.
  const namesFile = words[0] === "completions"
    ? words.length === 1
    : Object.hasOwn(OWN_FLAGS, words[0]) && isAlone &&
      COMMAND_FLAGS.every((key) => values[key] === undefined) && isFile(words[0]);
  const isCommand = COMMANDS.includes(words[0]) && !namesFile;
  const named = isCommand ? words.shift() : undefined;
  const files = [...words, ...lastWords];

  if (help || named === "help") return { kind: "help" };
  if (version) return { kind: "version" };
  for (const key of Object.keys(values) as Key[]) {
    const own = OWN_FLAGS[named ?? ""];
    if (own && !own.includes(key)) throw new UsageError(`${flagOf(key)} does not go with ${named}`);
    if (!own && key === "extract") throw new UsageError("--extract goes only with find or show");
    if (!own && key.startsWith("set")) throw new UsageError(`${flagOf(key)} goes only with edit`);
  }
  if (named === "find" || named === "show") return { kind: named, search: searchOf(values, files) };
  if (named === "edit") return { kind: named, change: changeOf(values, files) };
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
