// Runs the job that flags describe, with notes for the mistakes that people make in them.
import { decodeUtf8 } from "../engine/utf8.ts";
import { hasControls, printable } from "../text/printable.ts";
import { IoFailure } from "../host/failures.ts";
import type { Host } from "../host/host.ts";
import { runOnHost } from "../host/runner.ts";
import { stdoutSink } from "../host/sink.ts";
import { namesFile } from "../host/source.ts";
import { guardTerminal } from "../host/terminal_sink.ts";
import type { Job } from "../job/job.ts";
import { Report } from "../job/report.ts";
import { SHELLS } from "./flags.ts";
import { GNU_I, isDecodeFlag } from "./parse_flags.ts";

// Longer piped text is a file's content, whose final line end belongs to it.
const SHORT_TEXT_BYTES = 256;

export function say(host: Host, message: string): void {
  host.writeError(`basewise: ${printable(message)}\n`);
}

/** Whether the input looks like the work of `echo`. */
function endsInStrayNewline(job: Job, { input }: Report): boolean {
  if (job.action !== "encode" || job.input.kind !== "stdin" || job.trim || job.lines) return false;
  const text = input.size <= SHORT_TEXT_BYTES ? decodeUtf8(input.bytes) : "";
  return text.endsWith("\n") && !hasControls(text);
}

/** A name that no file has may be the text itself, and so a secret. */
function withInputAdvice(error: unknown, job: Job): unknown {
  if (!(error instanceof IoFailure) || error.action !== "read" || job.input.kind !== "file") {
    return error;
  }
  const { path } = job.input;
  if (path === "completions") {
    return new Error(`${error.message}; completions takes one of ${SHELLS.join(", ")}`);
  }
  const isMissing = ["ENOENT", "ENAMETOOLONG", "ENOTDIR"].includes(error.code ?? "");
  if (!isMissing && !error.denied) return error;
  const looksLikeText = /=$|^[\w+/=-]{20,}$|^.{200}/.test(path) &&
    (/\d|=$/.test(path) && path[0] !== "/" || path.length > 200);
  const failure = looksLikeText ? `cannot read the FILE given: ${error.reason}` : error.message;
  return new Error(
    isMissing || job.action !== "encode" ? `${failure}; to give the text itself, use -i` : failure,
  );
}

export async function runFromFlags(host: Host, job: Job, quiet: boolean): Promise<void> {
  const tell = (message: string, isWarning = false): void => {
    if (!quiet) say(host, `${isWarning ? "warning" : "note"}: ${message}`);
  };
  const { input } = job;
  const awaitsTyping = input.kind === "stdin" && host.isTerminal("stdin");
  const endOfInput = host.windows ? "Ctrl-Z and Enter" : "Ctrl-D";
  if (awaitsTyping) tell(`waiting for input; type or paste it, then press ${endOfInput}`);
  if (!quiet && input.kind === "text") {
    if (isDecodeFlag(input.text)) tell(GNU_I, true);
    else if (namesFile(host, input.text)) {
      tell(`-i takes the text itself; to read the file ${input.text}, leave -i out`);
    }
  }
  if (input.kind === "file" && ["find", "show"].includes(input.path)) {
    const verb = input.path === "find" ? "search" : "show";
    tell(`reading the file named ${input.path}; to ${verb} standard input, use ${input.path} -`);
  }
  const toTerminal = job.output === undefined && host.isTerminal("stdout");
  const report = new Report();
  await runOnHost(job, report, {
    host,
    defaultSink: toTerminal ? guardTerminal(stdoutSink(host)) : stdoutSink(host),
    progress: !quiet && !awaitsTyping && host.isTerminal("stderr"),
  }).catch(async (error) => {
    throw (await import("./messages.ts")).worded(withInputAdvice(error, job), job);
  });
  for (const remark of quiet ? [] : report.remarks()) {
    tell((await import("./messages.ts")).withFlags(job, remark), remark.isWarning);
  }
  if (host.isTerminal("stderr") && endsInStrayNewline(job, report)) {
    tell("the input's final newline was encoded too; --trim drops it");
  }
}
