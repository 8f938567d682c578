import type { Candidate } from "../views/inspect/candidate.ts";
import { formatSize, formatTable } from "./wording.ts";

// If the best candidate's confidence is below this, `inspect` says that it cannot tell.
export const SURE = 0.6;

/** A warning if no candidate is likely enough. */
export function doubtAbout([best]: Candidate[]): string | undefined {
  if (!best) return "Cannot tell: the text decodes in no known codec.";
  if (best.confidence < SURE) {
    return "Cannot tell: no reading stands out, and it may be plain text.";
  }
}

/** The `type` setting that decodes a candidate. A data URL is read under the default type. */
export function typeOf({ codec, wrappers }: Candidate): string {
  return wrappers.includes("data URL") ? "base64" : codec;
}

export function formatCandidates(candidates: Candidate[]): string {
  const doubt = doubtAbout(candidates);
  const rows = candidates.map(({ codec, wrappers, size, content, preview, confidence }) => [
    wrappers.length ? `${codec} (${wrappers.join(", ")})` : codec,
    `${Math.round(confidence * 100)}%`,
    formatSize(size),
    content,
    preview,
  ]);
  const table = rows.length
    ? formatTable([["CODEC", "LIKELY", "SIZE", "CONTENT", "PREVIEW"], ...rows])
    : "";
  return (doubt ? `${doubt}\n` : "") + table;
}
