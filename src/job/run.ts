import { encodeUtf8 } from "../engine/utf8.ts";
import { type Chunks, sampled } from "./chunks.ts";
import { encodeStage } from "./encode.ts";
import type { Input, Job } from "./job.ts";
import type { Report } from "./report.ts";

/** The chunks of an input that the job itself holds. */
export function chunksOf(input: Input): Uint8Array[] | undefined {
  if (input.kind === "text") return [encodeUtf8(input.text)];
  return input.kind === "bytes" ? [input.bytes] : undefined;
}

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
