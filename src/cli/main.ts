import { encodeUtf8 } from "../engine/utf8.ts";
import { attempt, codeOf } from "../host/failures.ts";
import type { Host } from "../host/host.ts";
import { loadHost } from "../host/load_host.ts";
import { cleanUpAndExit, exitOnSignals } from "../host/signals.ts";
import { stdoutSink } from "../host/sink.ts";
import { peek } from "../host/source.ts";
import { UsageError } from "../job/job.ts";
import { messageOf } from "../job/wording.ts";
import { version } from "../version.ts";
import { type Command, parseCommand } from "./command.ts";
import { runFromFlags, say } from "./run_flags.ts";

async function textFor(command: Command): Promise<string> {
  if (command.kind === "version") return `basewise ${version}\n`;
  if (command.kind === "completions") {
    return (await import("./completions.ts")).completions(command.shell);
  }
  const { help, listCodecs } = await import("./help.ts");
  return command.kind === "help" ? help(command.topic) : listCodecs();
}

/** Gives the exit code, unless it is 0. */
async function run(host: Host, runUi: (host: Host) => Promise<void>): Promise<number | void> {
  if (!host.args.length && host.isTerminal("stdin") && host.isTerminal("stderr")) {
    return runUi(host);
  }
  const command = parseCommand(host.args, (path) => peek(host, path)?.kind === "file");
  if (command.kind === "job") return runFromFlags(host, command.job, command.quiet);
  if (command.kind === "find") return (await import("./find/run.ts")).runFind(host, command.search);
  if (command.kind === "show") return (await import("./show.ts")).runShow(host, command.search);
  if (command.kind === "edit") return (await import("./edit.ts")).runEdit(host, command.change);
  await stdoutSink(host).write(encodeUtf8(await textFor(command)));
}

/** Runs the command line, or with no arguments at a terminal the UI, and exits. */
export async function main(runUi: (host: Host) => Promise<void>): Promise<never> {
  const host = await loadHost();
  exitOnSignals(host);
  try {
    return cleanUpAndExit(host, await run(host, runUi) ?? 0);
  } catch (error) {
    // A reader that has had enough, such as `head`, is no failure.
    if (codeOf(error) !== "EPIPE") {
      attempt(() => say(host, messageOf(error)));
      return cleanUpAndExit(host, error instanceof UsageError ? 2 : 1);
    }
  }
  return cleanUpAndExit(host, 0);
}
