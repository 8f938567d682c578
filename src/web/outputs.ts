// A job's bytes, and each value that it lists, as the page shows them.
import mime from "mime";
import { Sample } from "../content/sample.ts";
import { sniffMediaType } from "../content/sniff.ts";
import { linesOfCertificates, linesOfDer } from "../job/certificate_view.ts";
import { extensionOfDecoded } from "../job/file_types/decoded_file.ts";
import {
  datesOf,
  fileNameOfFound,
  indented,
  viewOfContent,
  viewOfFound,
} from "../job/find/found_view.ts";
import type { Job } from "../job/job.ts";
import type { Report } from "../job/report.ts";
import { type Listed, titleOf } from "../job/value_list.ts";
import { viewOf } from "../job/view.ts";
import { formatSize } from "../job/wording.ts";
import type { Output, Row } from "./result.ts";

// A text field takes about a frame to lay out this much.
export const SHOWN_BYTES = 100_000;
const CELL_LENGTH = 160;
const TOKEN_CELL_LENGTH = 2000;
// SVG is left out: it is a document, and can hold scripts.
const RASTER = /^image\/(?:png|jpeg|gif|webp|avif)$/;

function extensionOf(job: Job, { output: { bytes, size }, notes, values }: Report): string {
  if (job.action === "encode") return "txt";
  const { type } = viewOfContent(bytes, size);
  // What was declared is not true of a listing, nor of what was packed inside.
  if (values || job.inflate || job.deep) return extensionOfDecoded(bytes, type, {});
  const declared = [...mime.getAllExtensions(notes.mediaType ?? "") ?? []];
  return extensionOfDecoded(bytes, type, { name: notes.name, declared });
}

function shown(job: Omit<Job, "input">, sample: Sample, blob: Blob, fileName: string): Output {
  const { text, summary } = viewOf(job, sample);
  const type = job.action === "decode" ? sniffMediaType(sample.bytes) : undefined;
  const imageType = type && RASTER.test(type) ? type : undefined;
  return {
    blob,
    start: sample.bytes.slice(),
    text,
    whole: sample.whole,
    summary,
    fileName,
    imageType,
    certificates: job.action === "decode" ? linesOfCertificates(sample.bytes).join("\n") : "",
  };
}

export function outputOf(job: Job, report: Report, blob: Blob): Output {
  return shown(job, report.output, blob, `${job.action}d.${extensionOf(job, report)}`);
}

function heldOutput(bytes: Uint8Array, fileName: string): Output {
  const sample = new Sample(SHOWN_BYTES);
  sample.add(bytes);
  return shown(
    { action: "decode" },
    sample,
    new Blob([bytes as Uint8Array<ArrayBuffer>]),
    fileName,
  );
}

/** A job's input after a change. It keeps the name of its file. */
export function documentOutput({ input }: Job, bytes: Uint8Array): Output {
  return heldOutput(bytes, input.kind === "file" ? input.path : "changed.txt");
}

export function rowOf(job: Job, value: Listed, refusal?: string): Row {
  const { field, number, place, depth, bytes, size, part, fails, warning } = value;
  const { layers, type, limit, preview, isWorded } = viewOfFound(value);
  const name = titleOf(value);
  const range = job.input.kind === "text" ? value.range : undefined;
  const row = {
    name,
    depth,
    layers,
    range,
    refusal,
    key: { field, place, number, type: job.type },
  };
  if (fails || value.limit === "size") {
    return { ...row, preview: `(${limit ?? "does not decode"})` };
  }
  const { stem, extension } = fileNameOfFound(value);
  const output = heldOutput(bytes, `${stem}.${extension}`);
  if (part && output.text) output.text = indented(output.text);
  const { text = `(${formatSize(size)} of ${type === "binary" ? "binary data" : type})` } = output;
  const most = part ? TOKEN_CELL_LENGTH : CELL_LENGTH;
  const start = text.length > most ? `${text.slice(0, most)}…` : text;
  const facts = linesOfDer(bytes);
  const lines = [
    ...facts.length ? facts : [isWorded ? preview : start],
    ...datesOf(value),
    ...limit ? [`(${limit})`] : [],
    ...warning ? [`(warning: ${warning})`] : [],
  ];
  return { ...row, output, preview: lines.join("\n") };
}
