import { decodeUtf8 } from "../engine/utf8.ts";
import type { Candidate } from "../tree/inspect/candidate.ts";
import type { Report } from "./report.ts";

/**
 * The candidates from an `inspect` job with `json`, each with the `type` setting that decodes it.
 */
export function readingsOf(
  { report, error }: { report: Report; error?: unknown },
): (Candidate & { type: string })[] {
  const candidates: Candidate[] = error ? [] : JSON.parse(decodeUtf8(report.output.bytes));
  // A data URL declares its own encoding, and is read under the default type.
  return candidates.map((reading) => ({
    ...reading,
    type: reading.wrappers.includes("data URL") ? "base64" : reading.codec,
  }));
}
