// A result as the UI and the page show it.
import { hex } from "../codecs/hex/presets.ts";
import type { Sample } from "../content/sample.ts";
import { SNIFF_BYTES } from "../content/sniff.ts";
import { describeContent, textOf } from "../tree/content.ts";
import type { Job } from "./job.ts";
import { addsLineEnd } from "./variants.ts";
import { formatSize } from "./wording.ts";

export interface View {
  /**
   * Unset for binary data and for text with control characters. It may be only the output's start.
   */
  text?: string;
  /** Its size and type. */
  summary: string;
  size: number;
}

/** Encoded text is shown without the line end after it, which is no part of what people copy. */
export function viewOf(job: Omit<Job, "input">, { bytes, whole, size }: Sample): View {
  const text = textOf(bytes, whole, "utf-8");
  if (text !== undefined && (job.action === "encode" || job.to !== undefined)) {
    const added = size && addsLineEnd(job) ? 1 : 0;
    const shown = size - added;
    return {
      text: whole ? text.slice(0, text.length - added) : text,
      summary: formatSize(shown),
      size: shown,
    };
  }
  const { kind } = describeContent(bytes.subarray(0, SNIFF_BYTES), size <= SNIFF_BYTES);
  const type = text === undefined && kind === "text" || kind === "binary" ? "binary data" : kind;
  return { text, summary: `${formatSize(size)} of ${type}`, size };
}

export function hexView(bytes: Uint8Array, columns: number): string[] {
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += columns) {
    const row = bytes.subarray(at, at + columns);
    const pairs = hex.encode(row).replace(/../g, "$& ").padEnd(3 * columns);
    const letters = String.fromCharCode(...row).replace(/[^ -~]/g, ".");
    lines.push(`${at.toString(16).padStart(4, "0")}  ${pairs} ${letters}`);
  }
  return lines;
}
