// The dialog that asks for a listed value's new content.
import { encodeUtf8 } from "../engine/utf8.ts";
import { messageOf } from "../job/wording.ts";
import { MAX_HELD } from "../tree/request.ts";
import { changer } from "./elements.ts";
import type { Draft, Result } from "./result.ts";

/** Runs in the worker. Without content it gives a draft, and with it the new document. */
type Work = (content?: Uint8Array) => Promise<Result>;

const TEXT_NOTES = {
  "\n": "Its text, with every layer off. Each line in the field ends in LF.",
  "\r\n": "Its text, with every layer off. Its lines end in CR LF, and so will any that you add.",
};

function noteOf(draft: Draft): string {
  return "text" in draft
    ? TEXT_NOTES[draft.lineEnd]
    : `${draft.needsFile} Choose a file that holds its new bytes.`;
}

function tell(note: string, error = ""): void {
  changer.note.textContent = note;
  changer.error.textContent = error;
}

async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > MAX_HELD) throw new Error(`a new value may have up to ${MAX_HELD >> 20} MiB`);
  return new Uint8Array(await file.arrayBuffer());
}

/** Takes a file as the new content, while the dialog can use one. */
let takeFile: ((file: File) => void) | undefined;

export function dropOnDialog(file: File): void {
  takeFile?.(file);
}

/** Gives the result with the new document; or undefined, where the document stays as it is. */
export function askChange(name: string, work: Work): Promise<Result | undefined> {
  const { dialog, field, text, apply, pick, file } = changer;
  let changed: Result | undefined;
  let isClosed = false;

  async function submit(draft: Draft, content: Uint8Array | File): Promise<void> {
    tell("Working…");
    try {
      const bytes = content instanceof File ? await bytesOf(content) : content;
      if (isClosed) return;
      const result = await work(bytes);
      // The dialog stays, so that a refusal loses no typing.
      if (result.error) return tell(noteOf(draft), result.error.message);
      if (result.output) changed = result;
      dialog.close();
    } catch (error) {
      if (!isClosed) tell(noteOf(draft), messageOf(error));
    }
  }

  function offer({ draft, error }: Result): void {
    if (!draft) return tell("", error?.message);
    tell(noteOf(draft));
    takeFile = (chosen) => submit(draft, chosen);
    pick.hidden = false;
    if (!("text" in draft)) return pick.focus();
    field.hidden = apply.hidden = false;
    text.value = draft.text;
    text.focus();
    apply.onclick = () => submit(draft, encodeUtf8(text.value.replaceAll("\n", draft.lineEnd)));
  }

  changer.title.textContent = `Change ${name}`;
  field.hidden = apply.hidden = pick.hidden = true;
  tell("Reading…");
  changer.cancel.onclick = () => dialog.close();
  pick.onclick = () => file.click();
  file.onchange = () => {
    if (file.files?.length) takeFile?.(file.files[0]);
    // Picking the same file again must count as a change.
    file.value = "";
  };
  dialog.showModal();
  work().then(offer);
  return new Promise((resolve) => {
    dialog.onclose = () => {
      isClosed = true;
      takeFile = undefined;
      text.value = "";
      resolve(changed);
    };
  });
}
