// What the page and its worker say to each other. It is plain data, which can be posted.
import type { Place } from "../text/problem.ts";
import type { Job } from "../job/job.ts";
import type { Offer } from "../job/remedies.ts";
import type { Listed } from "../job/value_list.ts";

/** The variant that leaves the choice to `inspect`. */
export const NOT_SURE = "not sure";

/** A longer text would freeze a field, so it is taken as a file. */
export const MAX_FIELD_LENGTH = 1_000_000;

/** What finds a listed value again. `type` is the variant that listed it, and never "not sure". */
export type ValueKey = Pick<Listed, "field" | "place" | "number"> & Pick<Job, "type">;

export interface Change {
  key: ValueKey;
  /** Unset, to ask for a draft of the value as it is. */
  content?: Uint8Array;
}

/** A value's text for a field, or why no field can hold it. */
export type Draft = { text: string; lineEnd: "\n" | "\r\n" } | { needsFile: string };

export interface Task {
  job: Job;
  /** Set to change a value in the job's input, instead of running the job. */
  change?: Change;
  /** Set where the job does not hold its own input, and the worker must ask for its slices. */
  fileSize?: number;
}

/** The bytes that the worker asked for, or why they cannot be read. */
export type Slice = { bytes: ArrayBuffer } | { failure: string };

/** Bytes to show, copy or save. */
export interface Output {
  blob: Blob;
  /** As much of their start as is shown. */
  start: Uint8Array;
  /** Unset for binary data. It is cut where `start` is. */
  text?: string;
  whole: boolean;
  summary: string;
  fileName: string;
  /** Set for an image that is safe to show. */
  imageType?: string;
  /** What the certificates in it say, as lines. Empty if it has none. */
  certificates: string;
}

/** One value of several in the input. */
export interface Row {
  name: string;
  depth: number;
  layers: string;
  preview: string;
  /** Where it stands in a text that was typed or pasted. */
  range?: [start: number, end: number];
  /** Unset where it cannot be read. */
  output?: Output;
  key: ValueKey;
  /** Why it cannot be changed. */
  refusal?: string;
}

export interface Result {
  /** Unset if the job failed. */
  output?: Output;
  error?: { message: string; place?: Place };
  remarks: { text: string; isWarning: boolean }[];
  offers: Offer[];
  rows: Row[];
  draft?: Draft;
}

export type Answer = { wants: [start: number, end: number] } | { result: Result };
