// Runs a job in slices, so that the page stays responsive.
import { checkSettings } from "../job/check.ts";
import type { Decompress } from "../job/inflate.ts";
import type { Job } from "../job/job.ts";
import { Report } from "../job/report.ts";
import { chunksOf, runJob } from "../job/run.ts";

// A text field takes about a frame to lay out this much.
const SHOWN_BYTES = 100_000;
// Each read gives the browser a turn.
const SLICE_BYTES = 0x100000;

export interface Result {
  job: Job;
  report: Report;
  /** The whole output, unless the job failed. */
  blob?: Blob;
  error?: unknown;
}

export interface Watch {
  signal: AbortSignal;
  onProgress?(share: number): void;
}

const decompress: Decompress = (format) => Promise.resolve(new DecompressionStream(format));

async function* slicesOf(file: Blob, { signal, onProgress }: Watch): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < file.size; at += SLICE_BYTES) {
    const slice = await file.slice(at, at + SLICE_BYTES).arrayBuffer();
    signal.throwIfAborted();
    onProgress?.(at / file.size);
    yield new Uint8Array(slice);
  }
}

/** `file` is read where the job does not hold its own input. */
export async function work(job: Job, file: Blob | undefined, watch: Watch): Promise<Result> {
  const report = new Report(SHOWN_BYTES);
  const pieces: Blob[] = [];
  try {
    checkSettings(job.action, job);
    for await (
      const chunk of runJob(job, chunksOf(job.input) ?? slicesOf(file!, watch), report, decompress)
    ) {
      watch.signal.throwIfAborted();
      // A blob copies the chunk, and the browser may keep it on disk.
      pieces.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
    }
  } catch (error) {
    return { job, report, error };
  }
  const whole = new Blob(pieces);
  // The line end after encoded text is no part of what people copy.
  return { job, report, blob: job.action === "encode" ? whole.slice(0, -1) : whole };
}
