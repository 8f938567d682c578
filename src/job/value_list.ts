// The values that the UI and the page list beside a decoding job's result.
import { succeeds } from "../engine/decode_error.ts";
import { NO_BYTES } from "../engine/converter.ts";
import { type NamedValue, Problem } from "../formats/problem.ts";
import { isBase64 } from "../tree/families.ts";
import { type Found, isSearchable } from "../tree/find/finder.ts";
import type { Chunks } from "./chunks.ts";
import { findStage, openFinder } from "./find.ts";
import type { Job } from "./job.ts";
import type { Report } from "./report.ts";
import { codecOf } from "./variants.ts";

export interface Listed extends Omit<Found, "start" | "end"> {
  /** Unset for a value that the document's parser found but the scanner did not. */
  start?: Found["start"];
  /** Where the value ends in typed or pasted text; it starts at `start.index`. */
  end?: number;
  /** The `field` setting that selects this value, if the document names it. */
  field?: string;
  /** Set where it does not decode. */
  fails?: boolean;
}

const MAX_LISTED = 200;
const MAX_LISTED_BYTES = 0x4000000;

/** `openInput` gives the job's input again. */
async function search(job: Job, openInput: () => Chunks): Promise<Found[]> {
  const codec = codecOf(job);
  if (!isSearchable(codec) || job.strict) return [];
  // Base64 is the default rather than the user's choice, so it does not narrow the search.
  const narrowed = isBase64(codec) ? undefined : codec;
  const found: Found[] = [];
  let size = 0;
  const finder = job.input.kind === "text" && await openFinder(narrowed);
  const batches = finder && job.input.kind === "text"
    ? [finder.valuesOf(finder.scanner.end(job.input.text))]
    : findStage(openInput(), narrowed);
  try {
    for await (const values of batches) {
      for (const value of values) {
        size += value.bytes.length;
        if (found.push(value) === MAX_LISTED || size > MAX_LISTED_BYTES) return found;
      }
    }
  } catch (error) {
    // The input is not text, which the job itself has already reported.
    if (!(error instanceof Problem)) throw error;
  }
  return found;
}

function asListed({ name, codecName, read }: NamedValue, job: Job): Listed {
  let bytes = NO_BYTES;
  const fails = !succeeds(() => bytes = read());
  const layers = [codecName ?? codecOf(job).name];
  return { name, field: name, layers, outerLayers: [], depth: 0, bytes, size: bytes.length, fails };
}

/**
 * Merges the values that the document names with those that the scanner finds. Empty if the list
 * would add nothing to the job's output.
 */
export async function listValues(
  { job, report, error }: { job: Job; report: Report; error?: unknown },
  openInput: () => Chunks,
): Promise<Listed[]> {
  if (job.action !== "decode" || error && !(error instanceof Problem) || job.field !== undefined) {
    return [];
  }
  const named = new Set(report.values?.slice(0, MAX_LISTED));
  const found = (await search(job, openInput)).map((value): Listed => {
    const same = !value.depth &&
      [...named].find(({ name }) =>
        `.${name}`.endsWith(`.${value.name}`) || name === value.part ||
        name[0] === "#" && !value.name
      );
    if (same) named.delete(same);
    return same ? { ...value, field: same.name } : value;
  });
  const saysMore = error || report.values ||
    found.some(({ layers, depth }) => depth || layers.length > 1);
  if (!saysMore) return [];
  for (const value of [...named].map((value) => asListed(value, job))) {
    // The scanner may have given it another name.
    const same = found.find(({ field, depth, start, bytes }) =>
      start && !field && !depth && areEqual(bytes, value.bytes)
    );
    if (same) same.field = value.field;
    else found.push(value);
  }
  return found;
}

export function areEqual(one: Uint8Array, other: Uint8Array): boolean {
  return one.length === other.length && one.every((byte, at) => byte === other[at]);
}

/** Whether a refusal only asks for a choice among the listed values. */
export function asksForChoice(error: unknown, values: readonly Listed[]): boolean {
  return error instanceof Problem && !!error.values && values.length > 0;
}
