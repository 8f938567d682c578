// The offline page: builds a job from its controls, and shows the result.
import { encodeUtf8 } from "../engine/utf8.ts";
import type { Job, Settings } from "../job/job.ts";
import { formatSize } from "../job/wording.ts";
import { indexOfPlace } from "../text/places.ts";
import { askChange, dropOnDialog } from "./change_dialog.ts";
import { download } from "./deliver.ts";
import { changer, page } from "./elements.ts";
import { forgetPlace, markRange, selectPlace, watchTyping } from "./error_place.ts";
import { MAX_FIELD_LENGTH, NOT_SURE, type Output, type Result, type Row } from "./result.ts";
import { fillCharsets, fillVariants, readSettings, setVariant, toggleDataUrl } from "./settings.ts";
import { addRemedy, clearResult, copyAndTell, countsOf, showOutput, showResult } from "./show.ts";
import { WorkerClient } from "./worker_client.ts";

// Work on a typed text shows as under way only after this long.
const SLOW_MS = 300;

/** Stands in for the text in the field. */
let file: File | undefined;
/** Choices made for this input alone. */
let extras: Settings = {};
/** What the output field shows. */
let output: Output | undefined;
/** The job whose values are in the table. Unset once the input or a setting has moved on. */
let listedJob: Job | undefined;
/** The document that the latest change gave, for as long as it is the input. */
let changed: Result | undefined;
let worker: WorkerClient;
let slowTimer: ReturnType<typeof setTimeout> | undefined;

function currentJob(): Job {
  const input: Job["input"] = file
    ? { kind: "file", path: file.name }
    : { kind: "text", text: page.input.value };
  return { ...readSettings(), ...extras, input };
}

function showInput(): void {
  const text = page.input.value;
  page.input.placeholder = file
    ? `${file.name}\n\nType here to use text instead.`
    : "Type or paste text, or drop a file here";
  page.inputCount.textContent = file
    ? `${file.name}, ${formatSize(file.size)}`
    : countsOf(text, encodeUtf8(text).length);
}

function retry({ type, charset, ...others }: Settings): void {
  if (type) setVariant(type);
  if (charset) page.charset.value = charset;
  extras = { ...extras, ...others };
  // The button that was pressed is about to go.
  page.output.focus();
  update();
}

function open(row: Row): void {
  if (row.output) showOutput(output = row.output);
  if (row.range) markRange(...row.range);
  page.output.scrollIntoView({ block: "nearest" });
}

function stop(): void {
  worker.cancel();
  clearTimeout(slowTimer);
  forgetPlace();
  output = listedJob = undefined;
  page.working.hidden = true;
}

function showWorking(): void {
  clearResult("Working…");
  page.working.hidden = false;
}

function selection(): string {
  return `${page.input.selectionStart}-${page.input.selectionEnd}`;
}

async function update(typing = false, showsChanged = false): Promise<void> {
  stop();
  const job = currentJob();
  showInput();
  if (!file && !page.input.value) return clearResult(countsOf("", 0));
  if (file) showWorking();
  else slowTimer = setTimeout(showWorking, SLOW_MS);
  page.progress.value = 0;
  const selected = selection();
  const ran = await worker.run(job, file, (share) => page.progress.value = share);
  stop();
  const result = showsChanged && changed ? { ...changed, rows: ran.rows } : ran;
  listedJob = job;
  ({ output } = result);
  showResult(result, { retry, open, change });
  if (changed) addRemedy("Show the changed document", showChanged);
  if (Object.keys(extras).length) addRemedy("Undo these choices", () => restart());
  if (result.error?.place && !file) {
    const position = indexOfPlace(page.input.value, result.error.place);
    // The user may have selected something else while the job ran.
    if (selection() === selected) selectPlace(position, typing);
    addRemedy("Go to the place", () => {
      page.input.focus();
      selectPlace(position, false);
    });
  }
}

function showChanged(): void {
  // The button that was pressed is about to go.
  page.output.focus();
  update(false, true);
}

/** A text field would turn each CR into LF, and a token's JSON is shown with an indent. */
function textForField({ text, whole, blob }: Output): string | undefined {
  const isExact = text !== undefined && whole && !text.includes("\r") &&
    encodeUtf8(text).length === blob.size;
  return isExact ? text : undefined;
}

async function change({ name, key }: Row): Promise<void> {
  const job = listedJob;
  if (!job) return;
  const result = await askChange(
    name,
    (content) => worker.run(job, file, () => {}, { key, content }),
  );
  worker.cancel();
  if (!result?.output) return;
  const news =
    `changed ${name}; the new document is now the input too, so further changes add to it`;
  changed = { ...result, remarks: [{ text: news, isWarning: false }, ...result.remarks] };
  const text = file ? undefined : textForField(result.output);
  file = text === undefined ? new File([result.output.blob], result.output.fileName) : undefined;
  page.input.value = text ?? "";
  showChanged();
}

function restart(typing = false): void {
  extras = {};
  update(typing);
}

function useFile(chosen: File | undefined, text = ""): void {
  file = chosen;
  changed = undefined;
  page.input.value = text;
  restart();
}

function swap(): void {
  (page.encode.checked ? page.decode : page.encode).checked = true;
  if (!output) return restart();
  const text = textForField(output);
  if (text !== undefined) useFile(undefined, text);
  else useFile(new File([output.blob], output.fileName));
}

function onPaste(event: ClipboardEvent): void {
  if (changer.dialog.open) return;
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const [pasted] = text.length > MAX_FIELD_LENGTH
    ? [new File([text], "Pasted text")]
    : event.clipboardData?.files ?? [];
  // A spreadsheet puts a picture of its cells beside their text.
  if (!pasted || text && text.length <= MAX_FIELD_LENGTH && !text.includes(pasted.name)) return;
  event.preventDefault();
  useFile(pasted);
}

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.toggle("dropping", event.type === "dragover");
  if (event.type !== "drop") return;
  const [dropped] = event.dataTransfer.files;
  if (changer.dialog.open) dropOnDialog(dropped);
  else useFile(dropped);
}

/** `source` is the script that the worker runs. */
export function start(source: string): void {
  worker = new WorkerClient(source);
  fillVariants();
  fillCharsets();
  watchTyping();
  page.input.oninput = (event) => {
    const { inputType = "", data } = event as InputEvent;
    file = changed = undefined;
    restart(!inputType.includes("From") && (data?.length ?? 0) <= 2);
  };
  for (const control of [page.encode, page.decode]) control.onchange = () => restart();
  for (const control of [page.padding, page.wrap, page.charset, page.prefix]) {
    control.oninput = () => update();
  }
  page.variant.onchange = () => {
    if (page.variant.value === NOT_SURE) page.decode.checked = true;
    setVariant(page.variant.value);
    restart();
  };
  page.urlSafe.onclick = () => {
    setVariant(page.variant.value === "base64url" ? "base64" : "base64url");
    restart();
  };
  page.dataUrl.onclick = () => {
    toggleDataUrl();
    restart();
  };
  page.open.onclick = () => page.file.click();
  page.file.onchange = () => {
    useFile(page.file.files?.[0]);
    // Picking the same file again must count as a change.
    page.file.value = "";
  };
  page.clear.onclick = () => {
    useFile(undefined);
    page.input.focus();
  };
  page.cancel.onclick = () => {
    stop();
    clearResult("Cancelled");
    page.open.focus();
  };
  page.swap.onclick = swap;
  page.download.onclick = () => output && download(output);
  page.copy.onclick = () => output && copyAndTell(output);
  document.addEventListener("paste", onPaste);
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, onDrag);
  }
  update();
}
