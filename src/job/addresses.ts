// Stops a cryptocurrency address from being converted to another kind of address. The same bytes
// mean something else there, and money sent to the result would be lost.
import { writtenVersion } from "../codecs/bech32/payload.ts";
import type { Job } from "./job.ts";
import type { Report } from "./report.ts";
import { CHECKSUMMED, type OnAddress, targetOf, variantOf } from "./variants.ts";

const BASE58CHECK_KIND = "a base58check address";

function bech32Kind(version: number | undefined): string {
  return version === undefined ? "bech32 data" : `an address of witness version ${version}`;
}

/** The kind of address that the job writes, if it writes one. */
function writtenKind(job: Job): string | undefined {
  const target = job.to === undefined ? undefined : variantOf(targetOf(job));
  if (!target || !CHECKSUMMED.includes(target)) return undefined;
  return target.prefixed ? bech32Kind(writtenVersion(target.name, job.prefix!)) : BASE58CHECK_KIND;
}

/** Reports on each address that a job reads, and refuses to write it as another kind. */
export function watchAddresses(job: Job, report: Report): OnAddress {
  const written = writtenKind(job);
  const check = (read: string): void => {
    if (written === undefined || read === written) return;
    throw new Error(`this is ${read}; its bytes, written as ${written}, would mean something else`);
  };
  if (variantOf(job).name === "base58check") check(BASE58CHECK_KIND);
  return ({ version, note, warning }) => {
    check(bech32Kind(version));
    report.hint({ reason: note });
    if (warning) report.notes.doubt({ reason: warning });
  };
}
