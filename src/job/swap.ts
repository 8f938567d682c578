import type { Job, Settings } from "./job.ts";
import { variantOf } from "./variants.ts";

/** The action and settings that turn a job's result back. */
export function swapped(job: Job): Omit<Job, "input"> {
  const action = job.action === "encode" ? "decode" : "encode";
  const { type, alphabet, padding, charset, lines, dataUrl, pem } = job;
  // What `to` wrote is encoded text again.
  if (job.to !== undefined) return { action: "decode", type: job.to, lines };
  return { action, type, alphabet, padding, charset, lines, dataUrl, pem };
}

/** Whether a job cannot run before it is given a prefix. */
export function needsPrefix({ action, ...settings }: Omit<Job, "input">): boolean {
  const written: Settings | undefined = action === "encode"
    ? settings
    : settings.to === undefined
    ? undefined
    : { type: settings.to };
  return !!written && !!variantOf(written).prefixed && settings.prefix === undefined;
}
