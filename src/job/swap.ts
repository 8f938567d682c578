import type { Job, Settings } from "./job.ts";
import { variantOf } from "./variants.ts";

/** The action and settings that reverse a job, given its output as input. */
export function swapped(job: Job): Omit<Job, "input"> {
  const action = job.action === "encode" ? "decode" : "encode";
  const { type, alphabet, padding, charset, lines, dataUrl, pem } = job;
  // With `to`, the output is text in that codec, so it is decoded rather than encoded.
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
