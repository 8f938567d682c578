import { type Chunks, sampled } from "./chunks.ts";
import { encodeStage } from "./encode.ts";
import type { Job } from "./job.ts";
import type { Report } from "./report.ts";

// The other two stages load on demand, to keep encoding's start-up short.
async function stageOf(job: Job, input: Chunks, report: Report): Promise<Chunks> {
  if (job.action === "encode") return encodeStage(job, input, report);
  if (job.action === "inspect") {
    return (await import("./inspect.ts")).inspectStage(job, input, report);
  }
  return (await import("./decode.ts")).decodeStage(job, input, report);
}

/** The job's output, in chunks that are each valid until the next is asked for. */
export async function* runJob(job: Job, input: Chunks, report: Report): AsyncGenerator<Uint8Array> {
  yield* sampled(await stageOf(job, sampled(input, report.input), report), report.output);
}
