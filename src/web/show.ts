// A result on the page. Whatever the user brought goes in as text, or as a raster image.
import type { Settings } from "../job/job.ts";
import { hexView } from "../job/view.ts";
import { formatSize } from "../job/wording.ts";
import { copy, download } from "./deliver.ts";
import { create, page } from "./elements.ts";
import type { Output, Result, Row } from "./result.ts";

const DUMP_BYTES = 2048;
// What a row of 16 bytes needs.
const WIDE_PIXELS = 640;
const MAX_INDENT = 4;

export interface Choices {
  retry(settings: Settings): void;
  open(row: Row): void;
  change(row: Row): void;
}

/** What the line under the output says of it, when it is not telling of a copy. */
let description = "";
/** Goes up whenever that line is written, so that a slow copy cannot write over later news. */
let statusCount = 0;

function setStatus(status: string): number {
  page.outputCount.textContent = status;
  return ++statusCount;
}

function describe(text: string): void {
  setStatus(description = text);
}

export async function copyAndTell(output: Output, subject = description): Promise<void> {
  const count = setStatus(`${subject} – Copying…`);
  const verdict = await copy(output);
  if (count === statusCount) setStatus(`${subject} – ${verdict}`);
}

function counted(count: number, unit: string): string {
  return `${count.toLocaleString("en")} ${unit}${count === 1 ? "" : "s"}`;
}

export function countsOf(text: string, bytes: number): string {
  const pairs = text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0;
  return `${counted(text.length - pairs, "character")}, ${counted(bytes, "byte")}`;
}

function clearImages(holder: HTMLElement): void {
  holder.querySelectorAll("img").forEach(({ src }) => URL.revokeObjectURL(src));
  holder.replaceChildren();
}

function clearOutput(status: string): void {
  clearImages(page.preview);
  for (const button of [page.copy, page.download]) button.disabled = true;
  page.output.value = "";
  page.output.className = "";
  describe(status);
}

export function clearResult(status = ""): void {
  clearOutput(status);
  clearImages(page.rows);
  for (const part of [page.error, page.remarks, page.remedies]) part.replaceChildren();
  page.input.removeAttribute("aria-invalid");
  page.parts.hidden = true;
}

function imageOf({ blob, imageType }: Output, alt: string): HTMLElement[] {
  if (!imageType) return [];
  return [create("img", { alt, src: URL.createObjectURL(new Blob([blob], { type: imageType })) })];
}

export function showOutput(output: Output): void {
  const { blob, start, text, whole, summary } = output;
  clearOutput("");
  page.download.disabled = !blob.size;
  page.copy.disabled = !text;
  if (text !== undefined) {
    page.output.value = text;
    describe(
      whole
        ? countsOf(text, blob.size)
        : `${summary}; the first ${formatSize(start.length)} are shown`,
    );
  } else {
    const columns = page.output.clientWidth < WIDE_PIXELS ? 8 : 16;
    page.output.className = "dump";
    page.output.value = hexView(start.subarray(0, DUMP_BYTES), columns).join("\n");
    describe(`${summary}, shown in hex${blob.size > DUMP_BYTES ? " as far as it fits" : ""}`);
  }
  page.preview.append(...imageOf(output, "The decoded image"));
  if (output.certificates) page.preview.append(create("pre", {}, output.certificates));
}

function button(
  label: string,
  onclick: () => void,
  ariaLabel: string | null = null,
): HTMLButtonElement {
  return create("button", { type: "button", onclick, ariaLabel }, label);
}

/** Where it is disabled, the reason stands under it. */
function changeButton(row: Row, index: number, { change }: Choices): HTMLElement[] {
  const changer = button("Change", () => change(row), `Change ${row.name}`);
  if (!row.refusal) return [changer];
  const reason = create("small", { id: `refusal-${index}` }, row.refusal);
  changer.disabled = true;
  changer.setAttribute("aria-describedby", reason.id);
  return [changer, reason];
}

function tableRow(row: Row, index: number, choices: Choices): HTMLElement {
  const { name, depth, layers, preview, output } = row;
  const opener = button(name, () => {
    page.rows.querySelector("[aria-current]")?.removeAttribute("aria-current");
    element.setAttribute("aria-current", "true");
    choices.open(row);
  });
  const copier = button("Copy", () => copyAndTell(output!, name), `Copy ${name}`);
  const saver = button("Save", () => download(output!), `Save ${name}`);
  copier.disabled = !output?.text;
  saver.disabled = !output;
  const element = create(
    "tr",
    {},
    create(
      "th",
      { scope: "row" },
      depth ? `${"\u2003".repeat(Math.min(depth, MAX_INDENT) - 1)}└ ` : "",
      opener,
      create("small", {}, layers),
    ),
    create(
      "td",
      { className: "value" },
      preview,
      ...output ? imageOf(output, `The image in ${name}`) : [],
    ),
    create("td", { className: "actions" }, copier, saver, ...changeButton(row, index, choices)),
  );
  return element;
}

export function addRemedy(label: string, action: () => void): void {
  page.remedies.append(button(label, action));
}

export function showResult(
  { output, error, remarks, offers, rows }: Result,
  choices: Choices,
): void {
  clearResult();
  if (output) showOutput(output);
  if (error) {
    page.error.textContent = error.message;
    page.input.setAttribute("aria-invalid", "true");
  }
  for (const { text, isWarning } of remarks) {
    const className = isWarning ? "warning" : "";
    page.remarks.append(create("li", { className }, `${isWarning ? "Warning" : "Note"}: ${text}`));
  }
  for (const { label, settings } of offers) addRemedy(label, () => choices.retry(settings));
  page.parts.hidden = !rows.length;
  page.rows.append(...rows.map((row, index) => tableRow(row, index, choices)));
}
