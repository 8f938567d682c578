// Runs a job between this machine's files and streams.
import type { Job } from "../job/job.ts";
import type { Report } from "../job/report.ts";
import { runJob } from "../job/run.ts";
import { decompress } from "./decompress.ts";
import type { Host } from "./host.ts";
import { showProgress } from "./progress.ts";
import type { Sink } from "./sink.ts";
import { openSource } from "./source.ts";

export interface Surroundings {
  host: Host;
  /** Where the result goes when the job names no file. */
  defaultSink: Sink;
  progress: boolean;
}

/** Writes each chunk while the next is being made, from a copy, as the chunk is only lent. */
async function pump(
  chunks: AsyncIterable<Uint8Array>,
  sink: Sink,
  beforeWrite?: () => void,
): Promise<void> {
  const buffers = [new Uint8Array(0), new Uint8Array(0)];
  let writing = Promise.resolve();
  try {
    for await (const chunk of chunks) {
      buffers.reverse();
      if (buffers[0].length < chunk.length) {
        buffers[0] = new Uint8Array(Math.ceil(chunk.length * 1.25));
      }
      buffers[0].set(chunk);
      await writing;
      beforeWrite?.();
      writing = sink.write(buffers[0].subarray(0, chunk.length));
      // Its failure is reported by the next await.
      writing.catch(() => {});
    }
  } finally {
    await writing;
  }
}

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
    const sink = job.output === undefined
      ? defaultSink
      : await (await import("./file_sink.ts")).openFileSink(host, job.output);
    if (progress) stopProgress = showProgress(host, () => report.input.size, source.size);
    const chunks = runJob(job, source.chunks, report, decompress);
    await allOrNothing(sink, () => pump(chunks, sink, sink.isTerminal ? stopProgress : undefined));
  } finally {
    stopProgress?.();
    source.close();
  }
}
