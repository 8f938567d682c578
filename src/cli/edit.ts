// `basewise edit`: changes a file's values in the user's editor, or from a flag.
import { bytesToString } from "../engine/charset.ts";
import { areEqual } from "../engine/equal.ts";
import { encodeUtf8 } from "../engine/utf8.ts";
import { Problem } from "../text/problem.ts";
import { PrivateCopy } from "../host/editor.ts";
import { pause } from "../host/failures.ts";
import { openFileSink } from "../host/file_sink.ts";
import type { Host } from "../host/host.ts";
import { allOrNothing } from "../host/runner.ts";
import { stdoutSink } from "../host/sink.ts";
import { openSource } from "../host/source.ts";
import {
  type Editable,
  editableFile,
  editableValue,
  openForChange,
  readWhole,
} from "../job/edit.ts";
import { extensionOfDecoded } from "../job/file_types/decoded_file.ts";
import { viewOfContent } from "../job/find/found_view.ts";
import type { Input } from "../job/job.ts";
import { messageOf } from "../job/wording.ts";
import { hasBinaryControls } from "../tree/content.ts";
import { sentenceOf } from "../tree/wording.ts";
import type { Change } from "./command.ts";
import { say } from "./run_flags.ts";

// Long enough to read a message, before the editor covers it again.
const READING_MS = 2000;
const [LF, CR] = [10, 13];

async function read(host: Host, input: Input): Promise<Uint8Array> {
  const source = await openSource(host, input);
  return readWhole(source.chunks).finally(() => source.close());
}

function sentenceFor(error: unknown): string {
  if (!(error instanceof Problem)) return messageOf(error);
  return sentenceOf(Object.assign(error, { remedies: [] }), () => "--field");
}

/** Editors end a file with a line end. It is part of a value only if the value had one. */
function withoutAddedLineEnd(edited: Uint8Array, { bytes }: Editable): Uint8Array {
  if (bytes[bytes.length - 1] === LF || edited[edited.length - 1] !== LF) return edited;
  return edited.subarray(0, edited[edited.length - 2] === CR ? -2 : -1);
}

class Edit {
  constructor(private host: Host, private change: Change, private original: Uint8Array) {}

  warn = (warning: string): void => {
    if (!this.change.quiet) say(this.host, `warning: ${warning}`);
  };

  async save(bytes: Uint8Array): Promise<void> {
    const { host, original, change: { input, output } } = this;
    const path = output ?? (input.kind === "file" ? input.path : "-");
    if (output === undefined && input.kind === "file") {
      if (areEqual(bytes, original)) return;
      if (!areEqual(await read(host, input), original)) {
        throw new Error(`${path} has changed since it was opened`);
      }
    }
    const sink = output === "-" || output === undefined && input.kind !== "file"
      ? stdoutSink(host)
      : await openFileSink(host, path);
    await allOrNothing(sink, () => sink.write(bytes));
  }

  async inEditor(editable: Editable): Promise<void> {
    const { host, change: { input } } = this;
    const { bytes, isDocument } = editable;
    if (!isDocument && (hasBinaryControls(bytes) || bytesToString(bytes, "utf-8") === undefined)) {
      throw new Error("the value is not text; give its new bytes with --set-from FILE");
    }
    const name = isDocument && input.kind === "file"
      ? input.path.replace(/.*[\\/]/s, "")
      : `value.${extensionOfDecoded(bytes, viewOfContent(bytes, bytes.length).type, {})}`;
    const copy = new PrivateCopy(host, name, bytes);
    let typed = bytes;
    try {
      for (let refused: Uint8Array | undefined;; refused = typed) {
        const { code, chunks } = await copy.edit();
        typed = await readWhole(chunks);
        if (code) throw new Error(`the editor failed, with exit code ${code}`);
        try {
          return await this.save(
            editable.fileFor(isDocument ? typed : withoutAddedLineEnd(typed, editable), this.warn),
          );
        } catch (error) {
          // Closing the editor with no further change gives up.
          if (!(error instanceof Problem) || !isDocument || refused && areEqual(typed, refused)) {
            throw error;
          }
          say(host, `${sentenceFor(error)}; opening it again. To give up, close it unchanged`);
          if (host.isTerminal("stderr")) await pause(READING_MS);
        }
      }
    } catch (error) {
      if (areEqual(typed, bytes)) throw error;
      copy.keep();
      throw new Error(
        `${
          sentenceFor(error)
        }; nothing was written. Your edit, with its values decoded, is in ${copy.path}`,
      );
    }
  }
}

export async function runEdit(host: Host, change: Change): Promise<void> {
  const { input, field, set, setFrom } = change;
  const original = await read(host, input);
  const edit = new Edit(host, change, original);
  try {
    const file = await openForChange(original);
    const content = set === undefined ? setFrom && await read(host, setFrom) : encodeUtf8(set);
    if (content) return await edit.save(editableValue(file, field).fileFor(content, edit.warn));
    await edit.inEditor(field === undefined ? editableFile(file) : editableValue(file, field));
  } catch (error) {
    throw error instanceof Problem ? new Error(sentenceFor(error)) : error;
  }
}
