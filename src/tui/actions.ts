// What can be done with a result.
import { base64 } from "../codecs/base64/presets.ts";
import { openFileSink } from "../host/file_sink.ts";
import { fileNameOfFound } from "../job/find/found_view.ts";
import type { Input, Job } from "../job/job.ts";
import { swapped } from "../job/swap.ts";
import { viewOf } from "../job/view.ts";
import { formatSize } from "../job/wording.ts";
import { type Outcome, writeResult } from "./outcome.ts";
import { askOutputFile } from "./paths.ts";
import { askInput, withPrefix } from "./questions.ts";
import type { Terminal } from "./terminal.ts";

// Many terminals drop a longer sequence without a word.
const SURE_COPY_BYTES = 74_000;
const MAX_COPY_BYTES = 0x200000;

/** Through OSC 52, which a terminal does not answer. */
export function copy(terminal: Terminal, { job, report: { output } }: Outcome): void {
  const { text, size } = viewOf(job, output);
  if (text === undefined || size > MAX_COPY_BYTES) {
    return terminal.say(
      `! The result is ${
        text === undefined ? "not plain text" : "too long to copy"
      }; save it to a file`,
      "red",
    );
  }
  terminal.host.writeError(`\x1b]52;c;${base64.encode(text)}\x07`);
  const doubt = size > SURE_COPY_BYTES ? ", and many refuse this much" : "";
  terminal.say(
    `Asked the terminal to copy ${
      formatSize(size)
    }. Paste to check: not every terminal allows it${doubt}.`,
  );
}

export async function save(terminal: Terminal, outcome: Outcome): Promise<void> {
  const { host } = terminal;
  const name = outcome.value && fileNameOfFound(outcome.value);
  const path = await askOutputFile(
    terminal,
    (path) => writeResult(host, outcome, () => openFileSink(host, path)),
    name && `${name.stem}.${name.extension}`,
  );
  if (path !== undefined) {
    terminal.say(`Saved ${formatSize(outcome.report.output.size)} to ${path}`);
  }
}

/** The other direction, on the result; or where there is none to hold, on a new input. */
export async function swap(
  terminal: Terminal,
  { job, report: { output }, error }: Outcome,
): Promise<Job | undefined> {
  const plan = await withPrefix(terminal, swapped(job));
  if (!plan) return undefined;
  if (error) return { ...plan, input: job.input };
  const { text } = viewOf(job, output);
  const result: Input = text === undefined
    ? { kind: "bytes", bytes: output.bytes }
    : { kind: "text", text };
  return { ...plan, input: output.whole ? result : await askInput(terminal, plan) };
}
