import { hasControls, printable } from "../formats/printable.ts";
import { utf8Decoder, utf8Encoder } from "../engine/workspace/memory.ts";
import { version } from "../version.ts";
import { parseCommand } from "./command.ts";
import { HELP, listCodecs } from "./help.ts";
import { attempt, codeOf, messageOf } from "../host/failures.ts";
import { type Host, loadHost } from "../host/host.ts";
import { cleanUpAndExit, exitOnSignals } from "../host/signals.ts";
import { stdoutSink } from "../host/sink.ts";
import { peek } from "../host/source.ts";
import { guardTerminal } from "../host/terminal_sink.ts";
import { type Job, UsageError } from "../job/job.ts";
import { type Outcome, runJob } from "../host/runner.ts";

// Longer piped text is a file's content, whose final line end belongs to it.
const SHORT_TEXT_BYTES = 256;

function say(host: Host, message: string): void {
  host.writeError(`basewise: ${printable(message)}\n`);
}

/** Whether the input looks like the work of `echo`. */
function endsInStrayNewline(job: Job, { input }: Outcome): boolean {
  if (job.action !== "encode" || job.input.kind !== "stdin" || job.trim) return false;
  const text = input.size <= SHORT_TEXT_BYTES ? utf8Decoder.decode(input.bytes) : "";
  return text.endsWith("\n") && !hasControls(text);
}

async function runFromFlags(host: Host, job: Job, quiet: boolean): Promise<void> {
  const note = (message: string) => quiet || say(host, `note: ${message}`);
  const { input } = job;
  const awaitsTyping = input.kind === "stdin" && host.isTerminal("stdin");
  if (awaitsTyping) note("waiting for input; type or paste it, then press Ctrl-D");
  if (!quiet && input.kind === "text" && peek(host, input.text)?.kind === "file") {
    note(`-i takes the text itself; to read the file ${input.text}, leave -i out`);
  }
  const toTerminal = job.output === undefined && host.isTerminal("stdout");
  const outcome = await runJob(job, {
    host,
    defaultSink: toTerminal ? guardTerminal(stdoutSink(host)) : stdoutSink(host),
    progress: !quiet && !awaitsTyping && host.isTerminal("stderr"),
  });
  outcome.notes.forEach(note);
  if (host.isTerminal("stderr") && endsInStrayNewline(job, outcome)) {
    note("the input's final newline was encoded too; --trim drops it");
  }
}

async function run(host: Host): Promise<void> {
  if (!host.args.length && host.isTerminal("stdin") && host.isTerminal("stderr")) {
    return (await import("../tui/rounds.ts")).runUi(host);
  }
  const command = parseCommand(host.args);
  if (command.kind === "job") return runFromFlags(host, command.job, command.quiet);
  const texts = { help: () => HELP, version: () => `basewise ${version}\n`, list: listCodecs };
  await stdoutSink(host).write(utf8Encoder.encode(texts[command.kind]()));
}

/** Runs the command line, and exits. */
export async function main(): Promise<never> {
  const host = await loadHost();
  exitOnSignals(host);
  try {
    await run(host);
  } catch (error) {
    // A reader that has had enough, such as `head`, is no failure.
    if (codeOf(error) !== "EPIPE") {
      attempt(() => say(host, messageOf(error)));
      return cleanUpAndExit(host, error instanceof UsageError ? 2 : 1);
    }
  }
  return cleanUpAndExit(host, 0);
}
