// The values in a text, as a menu.
import { areEqual } from "../engine/equal.ts";
import type { Host } from "../host/host.ts";
import { readChunks } from "../host/source.ts";
import { type Chunks, chunksOf } from "../job/chunks.ts";
import { datesOf, indented, textOfFound, viewOfFound } from "../job/find/found_view.ts";
import type { Input } from "../job/job.ts";
import { Report } from "../job/report.ts";
import { type Listed, listValues, titleOf } from "../job/value_list.ts";
import { formatSize } from "../job/wording.ts";
import { type Outcome, tryJob } from "./outcome.ts";
import { type Choice, choose } from "./prompts.ts";
import type { Terminal } from "./terminal.ts";

// A longer menu is searched rather than read.
const SHORT_MENU = 10;

async function* fileChunks(host: Host, path: string): AsyncGenerator<Uint8Array> {
  const file = await host.open(path, "read");
  try {
    yield* readChunks(file, path);
  } finally {
    await file.close();
  }
}

export function reopened(host: Host, input: Input): Chunks {
  return input.kind === "file" ? fileChunks(host, input.path) : chunksOf(input) ?? [];
}

export function valuesOf({ host }: Terminal, outcome: Outcome): Promise<Listed[]> {
  return listValues(outcome, () => reopened(host, outcome.job.input));
}

function labelOf(value: Listed): string {
  const { depth, size, fails, warning } = value;
  const title = `${"  ".repeat(depth)}${titleOf(value)}`;
  const { layers, type, preview, limit } = viewOfFound(value);
  return fails
    ? `${title} (does not decode)`
    : `${title} (${layers}) ${warning ? "may not be whole, " : ""}${formatSize(size)} of ${type}: ${
      limit ?? preview
    }`;
}

/** The job's result for one value. Where no flags lead to that value, it is made up from the list's. */
async function opened({ host }: Terminal, { job }: Outcome, value: Listed): Promise<Outcome> {
  const { field = value.label ?? value.name, layers, bytes, fails, limit } = value;
  const deep = layers.length > 1 && !job.inflate && job.charset === undefined || job.deep;
  const asked = await tryJob(host, { ...job, field, deep });
  const { output } = asked.report;
  const isSame = !asked.error && output.whole && areEqual(output.bytes, bytes);
  const doubt = value.warning === undefined ? undefined : { reason: value.warning };
  if (isSame) asked.report.notes.doubt(doubt);
  if (
    isSame || fails || limit === "size" || value.field && (job.to ?? job.charset ?? job.inflate)
  ) return asked;
  const report = new Report(bytes.length);
  report.output.add(bytes);
  report.notes.doubt(doubt);
  report.input.size = asked.report.input.size;
  for (const layer of [...value.outerLayers, ...layers]) report.notes.steps.add(layer);
  return { job: { action: "decode", input: job.input }, report, isFound: true };
}

/** Undefined where the user keeps the result as it is. */
export async function askValue(
  terminal: Terminal,
  outcome: Outcome,
  values: Listed[],
): Promise<Outcome | undefined> {
  const choices = values.map((value): Choice<Listed | undefined> => [labelOf(value), value]);
  const whole = outcome.isChanged ? "The changed document" : "The whole result";
  const all: Choice<undefined> = [outcome.error ? "None of these" : whole, undefined];
  const menu = outcome.error ? [...choices, all] : [all, ...choices];
  const value = await choose(terminal, "Which value?", menu, values.length > SHORT_MENU);
  if (!value) return undefined;
  const result = { ...await opened(terminal, outcome, value), value };
  return value.part ? { ...result, tokenParts: [value] } : result;
}

/** A JWT's JSON with an indent, and its dates. */
export function tokenText(parts: readonly Listed[]): string {
  return parts.flatMap((part) => [indented(textOfFound(part) ?? ""), ...datesOf(part)]).join("\n");
}
