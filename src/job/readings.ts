import { decodeUtf8 } from "../engine/utf8.ts";
import type { Candidate } from "../paste/candidate.ts";
import type { Report } from "./report.ts";

/** The readings that an `inspect` job with `json` gave, each with the variant that decodes it so. */
export function readingsOf(
  { report, error }: { report: Report; error?: unknown },
): (Candidate & { type: string })[] {
  const candidates: Candidate[] = error ? [] : JSON.parse(decodeUtf8(report.output.bytes));
  // A data URL says for itself what its content is in.
  return candidates.map((reading) => ({
    ...reading,
    type: reading.wrappers.includes("data URL") ? "base64" : reading.codec,
  }));
}
