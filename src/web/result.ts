// What the page and its worker say to each other. It is plain data, which can be posted.
import type { Place } from "../formats/problem.ts";
import type { Job } from "../job/job.ts";
import type { Offer } from "../job/remedies.ts";

/** The variant that leaves the choice to `inspect`. */
export const NOT_SURE = "not sure";

export interface Task {
  job: Job;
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
}

export interface Result {
  /** Unset if the job failed. */
  output?: Output;
  error?: { message: string; place?: Place };
  remarks: { text: string; isWarning: boolean }[];
  offers: Offer[];
  rows: Row[];
}

export type Answer = { wants: [start: number, end: number] } | { result: Result };
