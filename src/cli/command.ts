import { checkSettings, columnsOf } from "../job/check.ts";
import { type Criteria, kindsOf, patternOf, sizeOf } from "../job/find/criteria.ts";
import { type Action, flagOf, type Input, type Job, SETTINGS, UsageError } from "../job/job.ts";
import { nearest } from "../job/wording.ts";
import { COMMANDS, type Key, KEYS_OF, SHELLS } from "./flags.ts";
import { GREP_I, isDecodeFlag, type Parsed, parseFlags } from "./parse_flags.ts";

export interface Search {
  inputs: Input[];
  type?: string;
  criteria: Criteria;
  /** What to print: each value, as a row or as JSON, or one line a file. */
  output: "rows" | "json" | "names" | "counts";
  extract?: string;
  unrestricted: boolean;
  quiet: boolean;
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
  | { kind: "version" | "list" }
  | { kind: "help"; topic?: string }
  | { kind: "completions"; shell: string }
  | { kind: "find" | "show"; search: Search }
  | { kind: "edit"; change: Change }
  | { kind: "job"; job: Job; quiet: boolean };

// Deno opens these devices only with every permission.
const STDIN = ["-", "/dev/stdin"];
const STDOUT = ["-", "/dev/stdout"];

// These came after the first release, in which each was the name of a file to encode.
const LATER_COMMANDS = ["find", "show", "edit"];

/** Whether a flag may stand with no command. */
function goesAlone(key: Key): boolean {
  return [...KEYS_OF.encode, ...KEYS_OF.decode, "help", "version"].includes(key);
}

/** A setting that another action has is refused later, in words that every front end shares. */
function checkFlags(keys: Key[], named?: string): void {
  for (const key of keys) {
    if (LATER_COMMANDS.includes(named!)) {
      if (KEYS_OF[named!].includes(key)) continue;
      throw new UsageError(`${flagOf(key)} does not go with ${named}`);
    }
    const owners = COMMANDS.filter((command) => KEYS_OF[command].includes(key));
    if (owners.some((command) => command in SETTINGS)) continue;
    throw new UsageError(`${flagOf(key)} goes only with ${owners.join(" or ")}`);
  }
}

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

function criteriaOf({ regexp, ignoreCase, content, minSize }: Parsed["values"]): Criteria {
  if (ignoreCase && !regexp) throw new UsageError("--ignore-case needs -e PATTERN");
  return {
    patterns: (regexp as string[] ?? []).map((source) => patternOf(source, !!ignoreCase)),
    kinds: (content as string[] | undefined)?.flatMap(kindsOf),
    minSize: minSize === undefined ? 0 : sizeOf(minSize as string),
  };
}

function searchOf(command: string, values: Parsed["values"], named: string[]): Search {
  const { json, filesWithMatches, count, recursive, unrestricted, quiet } = values;
  const { input: text, type, extract } = values as Record<Key, string | undefined>;
  if (extract === "") throw new UsageError("--extract needs a directory");
  if (json && (filesWithMatches || count)) throw new UsageError("--json does not go with -l or -c");
  if (command === "find" && text !== undefined && (named.length || recursive)) {
    throw new UsageError(`give one input: a FILE, or text with -i; ${GREP_I}`);
  }
  const files = recursive && !named.length ? ["."] : named;
  return {
    inputs: text === undefined && files.length
      ? files.map((file) => inputOf(text, [file]))
      : [inputOf(text, files)],
    type,
    criteria: criteriaOf(values),
    output: filesWithMatches ? "names" : count ? "counts" : json ? "json" : "rows",
    extract,
    unrestricted: !!unrestricted,
    quiet: !!quiet,
  };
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
  const keys = Object.keys(values) as Key[];
  const isAlone = words.length + lastWords.length === 1;
  // Alone, "completions" is the name of a file, and so are the others where such a file exists.
  const namesFile = words[0] === "completions"
    ? words.length === 1
    : LATER_COMMANDS.includes(words[0]) && isAlone && input === undefined &&
      keys.every(goesAlone) &&
      isFile(words[0]);
  const isCommand = COMMANDS.includes(words[0]) && (help || !namesFile);
  const named = isCommand ? words.shift() : undefined;
  const files = [...words, ...lastWords];

  if (named === "help") return { kind: "help", topic: COMMANDS.find((name) => name === files[0]) };
  if (help) return { kind: "help", topic: named ?? (decode ? "decode" : undefined) };
  if (version) return { kind: "version" };
  checkFlags(keys, named);
  if (named === "find" || named === "show") {
    return { kind: named, search: searchOf(named, values, files) };
  }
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
