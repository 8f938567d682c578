// The offline page: builds a job from its controls, and shows the result.
import { encodeUtf8 } from "../engine/utf8.ts";
import type { Job, Settings } from "../job/job.ts";
import { formatSize } from "../job/wording.ts";
import { indexOfPlace } from "../tree/places.ts";
import { download } from "./deliver.ts";
import { page } from "./elements.ts";
import { forgetPlace, markRange, selectPlace, watchTyping } from "./error_place.ts";
import { NOT_SURE, type Output, type Row } from "./result.ts";
import { fillCharsets, fillVariants, readSettings, setVariant, toggleDataUrl } from "./settings.ts";
import { addRemedy, clearResult, copyAndTell, countsOf, showOutput, showResult } from "./show.ts";
import { WorkerClient } from "./worker_client.ts";

// A longer paste would freeze the field, so it is taken as a file.
const MAX_PASTED = 1_000_000;
// Work on a typed text shows as under way only after this long.
const SLOW_MS = 300;

/** Stands in for the text in the field. */
let file: File | undefined;
/** Choices made for this input alone. */
let extras: Settings = {};
/** What the output field shows. */
let output: Output | undefined;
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
  output = undefined;
  page.working.hidden = true;
}

function showWorking(): void {
  clearResult("Working…");
  page.working.hidden = false;
}

function selection(): string {
  return `${page.input.selectionStart}-${page.input.selectionEnd}`;
}

async function update(typing = false): Promise<void> {
  stop();
  const job = currentJob();
  showInput();
  if (!file && !page.input.value) return clearResult(countsOf("", 0));
  if (file) showWorking();
  else slowTimer = setTimeout(showWorking, SLOW_MS);
  page.progress.value = 0;
  const selected = selection();
  const result = await worker.run(job, file, (share) => page.progress.value = share);
  stop();
  ({ output } = result);
  showResult(result, { retry, open });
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

function restart(typing = false): void {
  extras = {};
  update(typing);
}

function useFile(chosen: File | undefined, text = ""): void {
  file = chosen;
  page.input.value = text;
  restart();
}

function swap(): void {
  (page.encode.checked ? page.decode : page.encode).checked = true;
  if (!output) return restart();
  const { text, whole, blob, fileName } = output;
  // A text field would turn each CR into LF, and a token's JSON is shown with an indent.
  const isExact = text !== undefined && whole && !text.includes("\r") &&
    encodeUtf8(text).length === blob.size;
  if (isExact) useFile(undefined, text);
  else useFile(new File([blob], fileName));
}

function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const [pasted] = text.length > MAX_PASTED
    ? [new File([text], "Pasted text")]
    : event.clipboardData?.files ?? [];
  // A spreadsheet puts a picture of its cells beside their text.
  if (!pasted || text && text.length <= MAX_PASTED && !text.includes(pasted.name)) return;
  event.preventDefault();
  useFile(pasted);
}

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.toggle("dropping", event.type === "dragover");
  if (event.type === "drop") useFile(event.dataTransfer.files[0]);
}

/** `source` is the script that the worker runs. */
export function start(source: string): void {
  worker = new WorkerClient(source);
  fillVariants();
  fillCharsets();
  watchTyping();
  page.input.oninput = (event) => {
    const { inputType = "", data } = event as InputEvent;
    file = undefined;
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
