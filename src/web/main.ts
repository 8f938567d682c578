// The offline page: builds a job from its controls, and shows the result.
import { encodeUtf8 } from "../engine/utf8.ts";
import { Problem } from "../formats/problem.ts";
import type { Job, Settings } from "../job/job.ts";
import { viewOf } from "../job/view.ts";
import { formatSize } from "../job/wording.ts";
import { indexOfPlace } from "../paste/places.ts";
import { copy, download, fileNameOf } from "./deliver.ts";
import { page } from "./elements.ts";
import { forgetPlace, selectPlace, watchTyping } from "./error_place.ts";
import { fillVariants, readSettings, setVariant, toggleDataUrl } from "./settings.ts";
import { addRemedy, clearResult, countsOf, showResult } from "./show.ts";
import { type Result, work } from "./work.ts";

// A longer paste would freeze the field, so it is taken as a file.
const MAX_PASTED = 1_000_000;

/** Stands in for the text in the field. */
let file: File | undefined;
/** Choices made for this input alone. */
let extras: Settings = {};
let result: Result | undefined;
let running = new AbortController();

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

function stop(): void {
  running.abort();
  forgetPlace();
  result = undefined;
  page.working.hidden = true;
}

async function update(typing = false): Promise<void> {
  stop();
  const { signal } = running = new AbortController();
  const job = currentJob();
  showInput();
  if (!file && !page.input.value) return clearResult(countsOf("", 0));
  if (file) clearResult("Working…");
  page.working.hidden = !file;
  page.progress.value = 0;
  const done = await work(job, file, {
    signal,
    onProgress: (share) => page.progress.value = share,
  });
  if (signal.aborted) return;
  result = done;
  page.working.hidden = true;
  showResult(done, retry);
  if (Object.keys(extras).length) addRemedy("Undo these choices", () => restart());
  const { error } = done;
  if (error instanceof Problem && error.place && !file && !error.values) {
    const position = indexOfPlace(page.input.value, error.place);
    selectPlace(position, typing);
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
  if (!result?.blob) return restart();
  const { job, report: { output }, blob } = result;
  const { text } = viewOf(job, output);
  // A text field would turn each CR into LF.
  if (text !== undefined && output.whole && !text.includes("\r")) useFile(undefined, text);
  else useFile(new File([blob], fileNameOf(result)));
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

fillVariants();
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
page.download.onclick = () => result && download(result);
page.copy.onclick = async () => {
  const counts = page.outputCount.textContent!.split(" – ")[0];
  if (result) page.outputCount.textContent = `${counts} – ${await copy(result)}`;
};
document.addEventListener("paste", onPaste);
for (const type of ["dragover", "dragleave", "drop"] as const) {
  document.addEventListener(type, onDrag);
}
update();
