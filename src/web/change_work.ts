// The worker's side of changing a listed value.
import { areEqual } from "../engine/equal.ts";
import { encodeUtf8 } from "../engine/utf8.ts";
import type { Chunks } from "../job/chunks.ts";
import { editableListed, openForChange, readWhole } from "../job/edit.ts";
import type { Job } from "../job/job.ts";
import { plainMessageOf } from "../job/remedies.ts";
import type { Listed } from "../job/value_list.ts";
import { formatSize } from "../job/wording.ts";
import { textOf } from "../tree/content.ts";
import { documentOutput } from "./outputs.ts";
import { type Change, type Draft, MAX_FIELD_LENGTH, type Result } from "./result.ts";

// Trying a value goes over the whole text, and the list is made anew at each key. Past this many
// bytes in all, a rare refusal, such as that of a YAML alias, waits for the click.
const MAX_TRIED_BYTES = 0x400000;

const LF_ONLY = "the input field holds each line end as LF, and so does this document; " +
  "to keep CR LF, open the original as a file";

function evidentObstacle({ part, limit, warning, fails }: Listed): string | undefined {
  if (part) return "it is a part of a JWT, whose signature would no longer match";
  if (limit) return "it was not read in full";
  if (fails) return "it does not decode";
  return warning && "it may not be whole";
}

/** For each value, why it cannot be changed, if that is known. */
export async function refusalsOf(
  job: Job,
  values: readonly Listed[],
  inputSize: number,
  openInput: () => Chunks,
): Promise<(string | undefined)[]> {
  const file = values.length && values.length * inputSize <= MAX_TRIED_BYTES
    // A text that cannot be opened says why at the click.
    ? await readWhole(openInput()).then(openForChange).catch(() => undefined)
    : undefined;
  return values.map((value) => {
    const obstacle = evidentObstacle(value);
    if (obstacle) return `the value cannot be changed: ${obstacle}`;
    try {
      if (file) editableListed(file, job, value);
    } catch (error) {
      return plainMessageOf(error);
    }
  });
}

/** A text field turns each CR LF, and each lone CR, into LF. Only one kind can be put back. */
function draftOf(bytes: Uint8Array): Draft {
  if (bytes.length > MAX_FIELD_LENGTH) {
    return { needsFile: `At ${formatSize(bytes.length)}, it is too long for a text field.` };
  }
  const text = textOf(bytes, true, "utf-8");
  if (text === undefined || !areEqual(encodeUtf8(text), bytes)) {
    return { needsFile: "It is not plain text." };
  }
  if (!text.includes("\r")) return { text, lineEnd: "\n" };
  return /[\r\n]/.test(text.replaceAll("\r\n", ""))
    ? { needsFile: "A text field would change its line ends." }
    : { text, lineEnd: "\r\n" };
}

/** Gives a draft of the value or, with new content, the new document if it differs. */
export async function workOnChange(
  job: Job,
  { key, content }: Change,
  input: Chunks,
): Promise<Result> {
  const before = await readWhole(input);
  const editable = editableListed(await openForChange(before), { ...job, type: key.type }, key);
  const result: Result = { remarks: [], offers: [], rows: [] };
  if (!content) return { ...result, draft: draftOf(editable.bytes) };
  const after = editable.fileFor(content, (text) => result.remarks.push({ text, isWarning: true }));
  if (areEqual(after, before)) return result;
  if (job.input.kind === "text" && job.input.text.includes("\n")) {
    result.remarks.push({ text: LF_ONLY, isWarning: false });
  }
  return { ...result, output: documentOutput(job, after) };
}
