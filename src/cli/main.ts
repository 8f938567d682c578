import { attempt, codeOf } from "../host/failures.ts";
import type { Host } from "../host/host.ts";
import { loadHost } from "../host/load_host.ts";
import { cleanUpAndExit, exitOnSignals } from "../host/signals.ts";
import { UsageError } from "../job/job.ts";
import { messageOf } from "../job/wording.ts";
import { runLightly } from "./run_lightly.ts";

/** Gives the exit code, unless it is 0. */
async function run(host: Host, runUi: (host: Host) => Promise<void>): Promise<number | void> {
  if (!host.args.length && host.isTerminal("stdin") && host.isTerminal("stderr")) {
    return runUi(host);
  }
  return await runLightly(
    host,
    async (host) => (await import("./run_command.ts")).runCommand(host),
  );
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
      const { say } = await import("./run_flags.ts");
      attempt(() => say(host, messageOf(error)));
      return cleanUpAndExit(host, error instanceof UsageError ? 2 : 1);
    }
  }
  return cleanUpAndExit(host, 0);
}
