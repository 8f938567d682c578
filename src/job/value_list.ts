// The values that the UI and the page list beside a decoding job's result.
import { succeeds } from "../engine/decode_error.ts";
import { NO_BYTES } from "../engine/converter.ts";
import { areEqual } from "../engine/equal.ts";
import type { Codec } from "../engine/types.ts";
import { type NamedValue, Problem } from "../text/problem.ts";
import { isBase64, isSearchable } from "../tree/families.ts";
import type { Found } from "../views/find/found.ts";
import { Listing, type Placed } from "../views/find/listing.ts";
import type { Chunks } from "./chunks.ts";
import { findStage, openWindow } from "./find/find.ts";
import type { Job } from "./job.ts";
import { keyAround } from "./previews.ts";
import type { Report } from "./report.ts";
import { codecOf } from "./variants.ts";

/** One that only the document's parser found has no place. */
export interface Listed extends Found, Partial<Pick<Placed, "place" | "range">> {
  /** How many values the search found before it. */
  number?: number;
  /** The `field` setting that selects this value, if the document names it. */
  field?: string;
  /** Set where it does not decode. */
  fails?: boolean;
  /** Set where it stands in a private key's PEM block. */
  keyKind?: string;
}

const MAX_LISTED = 200;
const MAX_LISTED_BYTES = 0x4000000;

/** What the list calls a value. Where several have one label, `field` has it with a number. */
export function titleOf({ label, field, name, place }: Listed): string {
  if (label !== undefined) return field?.startsWith(`${label}#`) ? field : label;
  return field ?? name ?? `line ${place!.line}`;
}

/** Base64 is the default rather than the user's choice, so it does not narrow the list. */
export function listedCodec(job: Job): Codec | undefined {
  return isBase64(codecOf(job)) ? undefined : codecOf(job);
}

/** `openInput` gives the job's input again. */
async function search(job: Job, openInput: () => Chunks): Promise<Placed[]> {
  const codec = codecOf(job);
  if (!isSearchable(codec) || job.strict) return [];
  const narrowed = listedCodec(job);
  const found: Placed[] = [];
  let size = 0;
  // Typed text bypasses the sieve, so that each value keeps its range in it.
  const window = await openWindow(new Listing(narrowed));
  if (job.input.kind === "text") window.add(job.input.text);
  const batches = job.input.kind === "text"
    ? [window.search("ended")]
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
  const found = await search(job, openInput);
  const saysMore = error || report.values ||
    found.some(({ layers, depth }) => depth || layers.length > 1);
  if (!saysMore) return [];
  const listed: Listed[] = found.map(({ value, ...row }, number) => ({
    ...row,
    number,
    keyKind: keyAround({ ...row, value }),
  }));
  const offered = (report.values ?? []).filter(({ hasParts }) => !hasParts).slice(0, MAX_LISTED);
  for (const named of offered.map((value) => asListed(value, job))) {
    const same = listed.find(({ field, depth }, at) =>
      !field && !depth && !named.fails && found[at]?.value &&
      areEqual(found[at].value.bytes(), named.bytes)
    );
    if (same) same.field = named.field;
    else listed.push(named);
  }
  return listed;
}

/** Whether a refusal only asks for a choice among the listed values. */
export function asksForChoice(error: unknown, values: readonly Listed[]): boolean {
  return error instanceof Problem && !!error.values && values.length > 0;
}
