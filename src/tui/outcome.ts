// Running a job for the screen, and handing its result on.
import type { Host } from "../host/host.ts";
import { allOrNothing, runOnHost } from "../host/runner.ts";
import type { Sink } from "../host/sink.ts";
import { peek } from "../host/source.ts";
import type { Job } from "../job/job.ts";
import { Report } from "../job/report.ts";
import type { Listed } from "../job/value_list.ts";

// A longer result is made again when it is saved.
const KEPT_BYTES = 0x1000000;

export interface Outcome {
  job: Job;
  report: Report;
  /** Set if the job failed. */
  error?: unknown;
  /** Set where the bytes are a found value's, which the job would not give. */
  isFound?: boolean;
  /** Set where the bytes are the job's own input: a document in which a value was changed. */
  isChanged?: boolean;
  /** The listed value that was opened. */
  value?: Listed;
  /** The parts of a JWT that the bytes are, which are shown with an indent and their dates. */
  tokenParts?: Listed[];
}

const done = (): Promise<void> => Promise.resolve();
const NOWHERE: Sink = { write: done, commit: done, abandon: done };

export async function tryJob(host: Host, job: Job, keep = KEPT_BYTES): Promise<Outcome> {
  const report = new Report(keep);
  try {
    await runOnHost(job, report, {
      host,
      defaultSink: NOWHERE,
      progress: job.input.kind === "file",
    });
    return { job, report };
  } catch (error) {
    return { job, report, error };
  }
}

/** Writes the exact bytes that the command line would. */
export async function writeResult(
  host: Host,
  { job, report }: Outcome,
  open: () => Promise<Sink>,
): Promise<void> {
  const { output, input } = report;
  if (
    !output.whole && job.input.kind === "file" && peek(host, job.input.path)?.size !== input.size
  ) {
    throw new Error(`${job.input.path} has changed since it was read`);
  }
  const sink = await open();
  if (output.whole) return allOrNothing(sink, () => sink.write(output.bytes));
  await runOnHost(job, new Report(), { host, defaultSink: sink, progress: true });
}
