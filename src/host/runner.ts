// Runs a job: source, stage, sink.

import { Sample } from "../formats/sample.ts";
import { SNIFF_BYTES } from "../formats/sniff.ts";
import { headerFor } from "../job/data_url_header.ts";
import { openFileSink } from "./file_sink.ts";
import type { Host } from "./host.ts";
import { OutputQueue } from "./output_queue.ts";
import { showProgress } from "./progress.ts";
import type { Sink } from "./sink.ts";
import { openSource, type Source } from "./source.ts";
import type { Job } from "../job/job.ts";
import { decodeStage, encodeStage, inspectStage, type Output, type Stage } from "../job/stages.ts";

export interface Outcome {
  /** The input's start and size. */
  input: Sample;
  bytesWritten: number;
  notes: string[];
}

export interface Surroundings {
  host: Host;
  /** Where the result goes when the job names no file. */
  defaultSink: Sink;
  progress: boolean;
}

async function openStage(
  job: Job,
  source: Source,
  output: Output,
  notes: string[],
): Promise<Stage> {
  if (job.action === "inspect") return inspectStage(job, output);
  if (job.action === "decode") return decodeStage(job, output, notes);
  return encodeStage(
    job,
    job.dataUrl ? await headerFor(job, await source.lookAhead(SNIFF_BYTES)) : "",
    output,
  );
}

async function pump(job: Job, source: Source, queue: OutputQueue, outcome: Outcome): Promise<void> {
  try {
    const stage = await openStage(job, source, (bytes) => queue.add(bytes), outcome.notes);
    for (let chunk; (chunk = await source.next()).length;) {
      outcome.input.add(chunk);
      stage.write(chunk);
      await queue.send();
    }
    stage.end();
    await queue.send();
  } finally {
    await queue.drain();
  }
  outcome.bytesWritten = queue.total;
}

export async function runJob(
  job: Job,
  { host, defaultSink, progress }: Surroundings,
): Promise<Outcome> {
  const outcome: Outcome = { input: new Sample(SNIFF_BYTES), bytesWritten: 0, notes: [] };
  if (job.action === "encode" && job.input.kind === "text" && job.input.text.includes("\ufffd")) {
    outcome.notes.push(
      "the text holds U+FFFD; if it stands for bytes that are not UTF-8, use a file",
    );
  }
  const source = await openSource(host, job.input);
  let sink: Sink | undefined;
  let stopProgress: (() => void) | undefined;
  try {
    sink = job.output === undefined ? defaultSink : await openFileSink(host, job.output);
    if (progress) stopProgress = showProgress(host, () => outcome.input.size, source.size);
    const queue = new OutputQueue(sink, sink.isTerminal ? stopProgress : undefined);
    await pump(job, source, queue, outcome);
    await sink.commit();
    return outcome;
  } catch (error) {
    await sink?.abandon().catch(() => {});
    throw error;
  } finally {
    stopProgress?.();
    source.close();
  }
}
