import { attempt } from "./failures.ts";
import type { Host, Signal } from "./host.ts";

export const INTERRUPTED = 130;

const EXIT_CODES: [Signal, number][] = [["SIGINT", INTERRUPTED], ["SIGTERM", 143], ["SIGHUP", 129]];

/** What to undo if the program ends now: a temporary file, a raw terminal, a progress bar. */
export const cleanUps: Set<() => void> = new Set();

let delicateWork: Promise<unknown> = Promise.resolve();

/** Runs work that must not be left half done: a signal waits for it. */
export function uninterrupted(work: () => Promise<void>): Promise<void> {
  const done = work();
  delicateWork = done.catch(() => {});
  return done;
}

export function cleanUpAndExit(host: Host, code: number): never {
  for (const cleanUp of cleanUps) attempt(cleanUp);
  return host.exit(code);
}

export function exitOnSignals(host: Host): void {
  // Windows has only some of them.
  for (const [signal, code] of EXIT_CODES) {
    attempt(() => host.onSignal(signal, () => delicateWork.then(() => cleanUpAndExit(host, code))));
  }
}
