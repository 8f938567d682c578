// Changing a listed value, which gives a new document.
import { areEqual } from "../engine/equal.ts";
import { decodeUtf8, encodeUtf8 } from "../engine/utf8.ts";
import { type Editable, editableListed, openForChange, readWhole } from "../job/edit.ts";
import type { Input, Job } from "../job/job.ts";
import { plainMessageOf } from "../job/remedies.ts";
import { Report } from "../job/report.ts";
import { type Listed, titleOf } from "../job/value_list.ts";
import { textOf } from "../tree/content.ts";
import type { Outcome } from "./outcome.ts";
import { askFileContent } from "./paths.ts";
import { askLine } from "./prompts.ts";
import type { Terminal } from "./terminal.ts";
import { reopened } from "./values.ts";

const LINE_END_NOTE = "Its CR characters are kept, but a line that you add ends in LF alone.";

/** Asks until the document takes the new content, so that a refusal loses no typing. */
function askDocument(
  terminal: Terminal,
  name: string,
  { bytes, fileFor }: Editable,
): Promise<Uint8Array | undefined> {
  const documentWith = (content: Uint8Array): Uint8Array =>
    fileFor(content, (warning) => terminal.say(`Warning: ${warning}`, "yellow"));
  const text = textOf(bytes, true, "utf-8");
  if (text === undefined || !areEqual(encodeUtf8(text), bytes)) {
    const title = `Not plain text. Path of the file with new bytes for ${name}`;
    return askFileContent(terminal, title, documentWith);
  }
  const note = text.includes("\r") ? terminal.message(LINE_END_NOTE, "yellow") : [];
  return askLine(terminal, {
    title: `New value of ${name}`,
    hint: "Enter finishes, Ctrl-J adds a line, Esc goes back",
    initial: text,
    manyLines: true,
    below: () => note,
  }, (edited) => documentWith(encodeUtf8(edited)));
}

/** Its job reads the new document, so the next change adds to this one. */
function outcomeOf(job: Job, name: string, oldSize: number, bytes: Uint8Array): Outcome {
  const report = new Report(bytes.length);
  report.input.size = oldSize;
  report.output.add(bytes);
  report.hint({ reason: `this is the document with ${name} changed; copy or save it to keep it` });
  const input: Input = job.input.kind === "text"
    ? { kind: "text", text: decodeUtf8(bytes) }
    : { kind: "bytes", bytes };
  // With `to`, the document would be taken for encoded text, and shown without its last character.
  return { job: { ...job, input, to: undefined }, report, isFound: true, isChanged: true };
}

/** `job` is the one that listed the value. Undefined where the document stays as it is. */
export async function askChange(
  terminal: Terminal,
  job: Job,
  value: Listed,
): Promise<Outcome | undefined> {
  let before: Uint8Array, editable: Editable;
  try {
    before = await readWhole(reopened(terminal.host, job.input));
    editable = editableListed(await openForChange(before), job, value);
  } catch (error) {
    terminal.say(`! ${plainMessageOf(error)}`, "red");
    return undefined;
  }
  const after = await askDocument(terminal, titleOf(value), editable);
  if (after && !areEqual(after, before)) {
    return outcomeOf(job, titleOf(value), before.length, after);
  }
  terminal.say("Nothing was changed.", "dim");
}
