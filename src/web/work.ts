// The worker's side: runs a job, and posts what the page is to show.
import { traitsOf } from "../engine/known_codecs.ts";
import { Problem } from "../text/problem.ts";
import { doubtAbout, typeOf } from "../job/candidates.ts";
import { checkSettings } from "../job/check.ts";
import { type Chunks, chunksOf } from "../job/chunks.ts";
import type { Job } from "../job/job.ts";
import { type Offer, offersFor, plainMessageOf } from "../job/remedies.ts";
import { Report } from "../job/report.ts";
import { runJob } from "../job/run.ts";
import { asksForChoice, listValues } from "../job/value_list.ts";
import { addsLineEnd, codecOf } from "../job/variants.ts";
import { sentenceOf } from "../tree/wording.ts";
import { refusalsOf, workOnChange } from "./change_work.ts";
import { outputOf, rowOf, SHOWN_BYTES } from "./outputs.ts";
import { type Answer, NOT_SURE, type Result, type Slice, type Task } from "./result.ts";

const SLICE_BYTES = 0x100000;
const MAX_OTHER_READINGS = 3;

interface Outcome {
  job: Job;
  report: Report;
  blob?: Blob;
  error?: unknown;
}

function answer(message: Answer): void {
  (globalThis as unknown as Worker).postMessage(message);
}

/** Takes the slice that was last asked for. A job reads one at a time. */
let receive: (slice: Slice) => void;

/** The page does the reading: from `file://`, WebKit lets a worker read no blob. */
async function* slicesOf(fileSize: number): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < fileSize; at += SLICE_BYTES) {
    const slice = await new Promise<Slice>((resolve) => {
      receive = resolve;
      answer({ wants: [at, at + SLICE_BYTES] });
    });
    if ("failure" in slice) throw new Error(slice.failure);
    yield new Uint8Array(slice.bytes);
  }
}

async function run(job: Job, input: Chunks): Promise<Outcome> {
  const report = new Report(SHOWN_BYTES);
  const pieces: Blob[] = [];
  try {
    checkSettings(job.action, job);
    for await (const chunk of runJob(job, input, report)) {
      // A blob copies the chunk, and the browser may keep it on disk.
      pieces.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
    }
  } catch (error) {
    return { job, report, error };
  }
  const whole = new Blob(pieces);
  // The line end after encoded text is no part of what people copy.
  return {
    job,
    report,
    blob: job.action === "encode" && addsLineEnd(job) ? whole.slice(0, -1) : whole,
  };
}

/** The likeliest variant, what to say of it, and the others. */
async function guess(
  { input }: Job,
  chunks: Chunks,
): Promise<{ type: string; remark: string; isSure: boolean; offers: Offer[] }> {
  const readings = (await run({ action: "inspect", input, json: true }, chunks)).report.candidates;
  const isSure = !doubtAbout(readings);
  const [type = "base64", ...others] = new Set(readings.map(typeOf));
  const offers = others.slice(0, MAX_OTHER_READINGS).map((type) => ({
    label: `Read it as ${type}`,
    settings: { type },
  }));
  const remark = isSure
    ? `this looks like ${type}`
    : `no reading stands out, and it may be plain text; this is ${type}`;
  return { type, remark, isSure, offers };
}

async function work({ job, change, fileSize }: Task): Promise<Result> {
  const openInput = (): Chunks => chunksOf(job.input) ?? slicesOf(fileSize!);
  if (change) return workOnChange(job, change, openInput());
  const guessed = job.type === NOT_SURE ? await guess(job, openInput()) : undefined;
  let outcome = await run(guessed ? { ...job, type: guessed.type } : job, openInput());
  // Any text is valid in the percent codecs, and the values in it are the better answer.
  if (guessed && (!guessed.isSure || traitsOf(codecOf(guessed)).literal)) {
    const searched = await run({ ...job, type: "base64" }, openInput());
    if (searched.report.values) outcome = searched;
  }
  const { report, blob, error } = outcome;
  const values = await listValues(outcome, openInput);
  const refusals = await refusalsOf(outcome.job, values, fileSize ?? report.input.size, openInput);
  const remarks = error
    ? []
    : report.remarks().map((remark) => ({ text: sentenceOf(remark), isWarning: remark.isWarning }));
  if (guessed && !error && outcome.job.type === guessed.type) {
    remarks.unshift({ text: guessed.remark, isWarning: !guessed.isSure });
  }
  const isChoice = asksForChoice(error, values);
  if (isChoice) {
    remarks.push({ text: "the text holds several values; open one below", isWarning: false });
  }
  const place = error instanceof Problem ? error.place : undefined;
  return {
    output: blob && outputOf(outcome.job, report, blob),
    error: error && !isChoice ? { message: plainMessageOf(error), place } : undefined,
    remarks,
    offers: [...offersFor(outcome), ...isChoice ? [] : guessed?.offers ?? []],
    rows: values.map((value, at) => rowOf(outcome.job, value, refusals[at])),
  };
}

export function serve(): void {
  globalThis.onmessage = async ({ data }: MessageEvent<Task | Slice>) => {
    if (!("job" in data)) return receive(data);
    const failed = (error: unknown): Result => ({
      error: { message: plainMessageOf(error) },
      remarks: [],
      offers: [],
      rows: [],
    });
    answer({ result: await work(data).catch(failed) });
  };
}
