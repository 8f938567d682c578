import { parseArgs } from "@std/cli/parse-args";
import { COMMANDS, spellOut, SWITCHES, VALUE_FLAGS } from "./flags.ts";
import { type Action, checkSettings, type Input, type Job, UsageError } from "../job/job.ts";
import { nearest } from "../job/wording.ts";

export type Command =
  | { kind: "help" | "version" | "list" }
  | { kind: "job"; job: Job; quiet: boolean };

// Deno opens these devices only with every permission, and a rename would defeat `>>`.
const STDIN = ["-", "/dev/stdin"];
const STDOUT = ["-", "/dev/stdout"];

function inputOf(text: string | undefined, files: string[]): Input {
  if (files.length > 1 || text !== undefined && files.length) {
    const { name, edits } = nearest(files[0], COMMANDS);
    if (edits === 1 || edits === 2) {
      throw new UsageError(`unknown command ${files[0]}; did you mean ${name}?`);
    }
    throw new UsageError("give one input: a FILE, or text with -i");
  }
  if (text !== undefined) return { kind: "text", text };
  return files.length && !STDIN.includes(files[0])
    ? { kind: "file", path: files[0] }
    : { kind: "stdin" };
}

export function columnsOf(text: string | undefined): number | undefined {
  if (text === undefined) return;
  if (!/^\d{1,15}$/.test(text)) throw new UsageError("--wrap needs a whole number of columns");
  return Number(text);
}

export function parseCommand(args: readonly string[]): Command {
  const { command: named, spelled } = spellOut(args);
  const flags: Record<string, unknown> = parseArgs(spelled, {
    string: [...VALUE_FLAGS, "_"],
    boolean: [...SWITCHES, "unpadded"],
  });
  const text = (name: string) => flags[name] as string | undefined;
  const isOn = (name: string) => flags[name] ? true : undefined;
  const words = flags._ as string[];

  if (flags.help || named === "help") return { kind: "help" };
  if (flags.version) return { kind: "version" };
  if (named === "list") {
    if (words.length) throw new UsageError("list takes no FILE");
    return { kind: "list" };
  }
  if (flags.decode && named && named !== "decode") {
    throw new UsageError(`--decode does not go with ${named}`);
  }
  const output = text("output");
  const job: Job = {
    action: (named ?? (flags.decode ? "decode" : "encode")) as Action,
    input: inputOf(text("input"), words),
    output: STDOUT.includes(output!) ? undefined : output,
    type: text("type"),
    alphabet: text("alphabet"),
    padding: flags.unpadded ? false : isOn("padding"),
    wrap: columnsOf(text("wrap")),
    charset: text("charset"),
    trim: isOn("trim"),
    dataUrl: isOn("data-url"),
    mediaType: text("media-type"),
    pem: text("pem"),
    strict: isOn("strict"),
    ignoreGarbage: isOn("ignore-garbage"),
    plusForSpace: isOn("plus-for-space"),
    json: isOn("json"),
  };
  checkSettings(job.action, job);
  return { kind: "job", job, quiet: !!flags.quiet };
}
