import { encodeUtf8 } from "../engine/utf8.ts";
import type { Host } from "../host/host.ts";
import { stdoutSink } from "../host/sink.ts";
import { peek } from "../host/source.ts";
import type { Input } from "../job/job.ts";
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

/** macOS's base64 reads standard input for `-i -`. */
function warnOfHyphen(host: Host, input: Input, quiet: boolean): void {
  if (quiet || input.kind !== "text" || input.text !== "-") return;
  say(
    host,
    "warning: -i - takes the hyphen itself for the text; to read standard input, leave -i out",
  );
}

/** Gives the exit code, unless it is 0. */
export async function runCommand(host: Host): Promise<number | void> {
  const command = parseCommand(host.args, (path) => peek(host, path)?.kind === "file");
  if (command.kind === "job") warnOfHyphen(host, command.job.input, command.quiet);
  if ("search" in command) warnOfHyphen(host, command.search.inputs[0], command.search.quiet);
  if (command.kind === "job") return runFromFlags(host, command.job, command.quiet);
  if (command.kind === "find") return (await import("./find/run.ts")).runFind(host, command.search);
  if (command.kind === "show") return (await import("./show.ts")).runShow(host, command.search);
  if (command.kind === "edit") return (await import("./edit.ts")).runEdit(host, command.change);
  await stdoutSink(host).write(encodeUtf8(await textFor(command)));
}
