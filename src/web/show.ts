// A result on the page. Whatever the user brought goes in as text, or as a raster image.
import { succeeds } from "../engine/decode_error.ts";
import type { NamedValue } from "../formats/problem.ts";
import { sniffMediaType } from "../formats/sniff.ts";
import type { Settings } from "../job/job.ts";
import { offersFor, plainMessageOf } from "../job/remedies.ts";
import { hexView, viewOf } from "../job/view.ts";
import { formatSize } from "../job/wording.ts";
import { textOf } from "../paste/content.ts";
import { sentenceOf } from "../paste/wording.ts";
import { create, page } from "./elements.ts";
import type { Result } from "./work.ts";

// SVG is left out: it is a document, and can hold scripts.
const RASTER = /^image\/(?:png|jpeg|gif|webp|avif)$/;
const DUMP_BYTES = 2048;
const CELL_BYTES = 2000;
const MAX_ROWS = 50;
// What a row of 16 bytes needs.
const WIDE_PIXELS = 640;

export type Retry = (settings: Settings) => void;

function counted(count: number, unit: string): string {
  return `${count.toLocaleString("en")} ${unit}${count === 1 ? "" : "s"}`;
}

export function countsOf(text: string, bytes: number): string {
  const pairs = text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0;
  return `${counted(text.length - pairs, "character")}, ${counted(bytes, "byte")}`;
}

export function clearResult(status = ""): void {
  const image = page.preview.querySelector("img");
  if (image) URL.revokeObjectURL(image.src);
  for (const part of [page.error, page.remarks, page.remedies, page.rows, page.preview]) {
    part.replaceChildren();
  }
  for (const button of [page.copy, page.download]) button.disabled = true;
  page.output.value = "";
  page.output.className = "";
  page.outputCount.textContent = status;
  page.input.removeAttribute("aria-invalid");
  page.parts.hidden = true;
}

function showOutput({ job, report: { output } }: Result, blob: Blob): void {
  const { text, summary } = viewOf(job, output);
  const type = job.action === "decode" ? sniffMediaType(output.bytes) : undefined;
  page.download.disabled = !blob.size;
  page.copy.disabled = !text;
  if (text !== undefined) {
    page.output.value = text;
    page.outputCount.textContent = output.whole
      ? countsOf(text, blob.size)
      : `${summary}; the first ${formatSize(output.bytes.length)} are shown`;
  } else {
    page.output.className = "dump";
    page.output.value = hexView(
      output.bytes.subarray(0, DUMP_BYTES),
      page.output.clientWidth < WIDE_PIXELS ? 8 : 16,
    ).join("\n");
    page.outputCount.textContent = `${summary}, shown in hex${
      blob.size > DUMP_BYTES ? " as far as it fits" : ""
    }`;
  }
  if (type && RASTER.test(type)) {
    page.preview.append(
      create("img", {
        alt: "The decoded image",
        src: URL.createObjectURL(new Blob([blob], { type })),
      }),
    );
  }
}

function cellOf({ read }: NamedValue): string {
  let bytes!: Uint8Array;
  if (!succeeds(() => bytes = read())) return "(does not decode)";
  const whole = bytes.length <= CELL_BYTES;
  const text = textOf(bytes.subarray(0, CELL_BYTES), whole, "utf-8");
  return text === undefined
    ? `(${formatSize(bytes.length)} of binary data)`
    : text + (whole ? "" : "…");
}

function showValues(values: readonly NamedValue[], retry: Retry): void {
  page.parts.hidden = false;
  page.rows.replaceChildren(
    ...values.slice(0, MAX_ROWS).map((value) => {
      const { name } = value;
      const pick = create("button", {
        type: "button",
        title: "Take this value alone",
        onclick: () => retry({ field: name }),
      }, name);
      return create(
        "tr",
        {},
        create("th", { scope: "row" }, pick),
        create("td", {}, cellOf(value)),
      );
    }),
  );
}

export function addRemedy(label: string, action: () => void): void {
  page.remedies.append(create("button", { type: "button", onclick: action }, label));
}

export function showResult(result: Result, retry: Retry): void {
  const { report, blob, error } = result;
  const remarks = error ? [] : report.remarks();
  clearResult();
  if (blob) showOutput(result, blob);
  else {
    page.error.textContent = plainMessageOf(error) + (report.values ? "; pick one below" : "");
    page.input.setAttribute("aria-invalid", "true");
  }
  page.remarks.append(
    ...remarks.map((remark) =>
      create(
        "li",
        { className: remark.isWarning ? "warning" : "" },
        `${remark.isWarning ? "Warning" : "Note"}: ${sentenceOf(remark)}`,
      )
    ),
  );
  for (const { label, settings } of offersFor(result)) addRemedy(label, () => retry(settings));
  if (report.values) showValues(report.values, retry);
}
