// Runs a job between this machine's files and streams.
import type { Job } from "../job/job.ts";
import type { Report } from "../job/report.ts";
import { runJob } from "../job/run.ts";
import type { Host } from "./host.ts";
import { showProgress } from "./progress.ts";
import type { Sink } from "./sink.ts";
import { openSource } from "./source.ts";
import { BATCH_BYTES, writingBehind } from "./write_behind.ts";

export interface Surroundings {
  host: Host;
  /** Where the result goes when the job names no file. */
  defaultSink: Sink;
  progress: boolean;
}

// Below this, a job is over before blocking could pay.
const BULK_BYTES = 0x10000;
// A progress bar stands still while a read blocks.
const BULK_BYTES_WITH_BAR = 0x100000;
// Writing and converting overlap only in a file of several batches.
const LARGE_FILE_BYTES = 4 * BATCH_BYTES;

/** Gives a sink all that `write` writes, or nothing. */
export async function allOrNothing(sink: Sink, write: () => Promise<void>): Promise<void> {
  try {
    await write();
    await sink.commit();
  } catch (error) {
    await sink.abandon().catch(() => {});
    throw error;
  }
}

export async function runOnHost(
  job: Job,
  report: Report,
  { host, defaultSink, progress }: Surroundings,
): Promise<void> {
  const source = await openSource(host, job.input);
  let stopProgress: (() => void) | undefined;
  try {
    let sink = job.output === undefined
      ? defaultSink
      : await (await import("./file_sink.ts")).openFileSink(host, job.output);
    if (sink.isStandardOutput && (source.size ?? 0) > LARGE_FILE_BYTES) sink = writingBehind(sink);
    if (progress) stopProgress = showProgress(host, () => report.input.size, source.size).stop;
    // A temporary file or a terminal may need a signal's handler.
    const mayBlock = sink.isStandardOutput;
    const bulk = progress ? BULK_BYTES_WITH_BAR : BULK_BYTES;
    await allOrNothing(sink, async () => {
      for await (const chunk of runJob(job, source.chunks, report)) {
        if (sink.isTerminal) stopProgress?.();
        if (mayBlock && report.input.size + report.output.size > bulk) host.block?.();
        await sink.write(chunk, { isOneLine: report.isOneLine });
      }
    });
  } finally {
    stopProgress?.();
    source.close();
  }
}
