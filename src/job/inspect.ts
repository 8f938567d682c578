import { timeOfUlid } from "../codecs/ulid/ulid.ts";
import { NO_BYTES } from "../engine/converter.ts";
import { encodeUtf8 } from "../engine/utf8.ts";
import { Problem } from "../text/problem.ts";
import type { Candidate } from "../views/inspect/candidate.ts";
import type { Placed } from "../views/find/listing.ts";
import { Inspector } from "../views/inspect/inspector.ts";
import { doubtAbout, formatCandidates } from "./candidates.ts";
import { linesOfCertificates, linesOfDer } from "./certificate_view.ts";
import type { Chunks } from "./chunks.ts";
import { findStage } from "./find/find.ts";
import { datesOf, foundRow } from "./find/found_view.ts";
import { loadPacker } from "./packages/inflate.ts";
import type { Job } from "./job.ts";
import { withWordedPreviews } from "./previews.ts";
import type { Report } from "./report.ts";
import { loadCodec, VARIANTS } from "./variants.ts";
import { loadYaml } from "./packages/yaml.ts";

const MAX_SHOWN = 20;
// Few texts of a ULID's length have a time in this century by chance. This outweighs its rarity.
const RECENT_ULID_BITS = 14;

function ulidBonus(bytes: Uint8Array): number {
  const year = timeOfUlid(bytes).getUTCFullYear();
  return year >= 2000 && year < 2100 ? RECENT_ULID_BITS : 0;
}

export async function* inspectStage(
  job: Job,
  input: Chunks,
  report: Report,
): AsyncGenerator<Uint8Array> {
  const rows = VARIANTS.filter(({ rarity }) => rarity !== Infinity).map(async (variant) => ({
    ...variant,
    codec: await loadCodec({ type: variant.name }),
    bonus: variant.name === "ulid" ? ulidBonus : undefined,
  }));
  const inspector = new Inspector(await Promise.all(rows), {
    parseYaml: await loadYaml(),
    packer: await loadPacker(),
  });
  const found: Placed[] = [];
  let count = 0;
  const inspected = async function* (): AsyncGenerator<Uint8Array> {
    for await (const chunk of input) {
      inspector.write(chunk);
      yield chunk;
    }
  };
  const chunks = inspected();
  try {
    for await (const values of job.json ? [] : findStage(chunks)) {
      for (const value of values) if (++count <= MAX_SHOWN) found.push(value);
    }
  } catch (error) {
    // The search refuses a file that is not text. The inspector will have no candidate for it
    // either.
    if (!(error instanceof Problem)) throw error;
  }
  // The inspector must see whatever input the search did not read.
  while (!(await chunks.next()).done);
  const ranked = inspector.end();
  const { samples } = inspector;
  const candidates = withWordedPreviews(ranked, samples, inspector.sampledText());
  report.candidates = candidates;
  const parts = job.json
    ? [`${JSON.stringify(candidates, null, 2)}\n`]
    : [listing(candidates, found, count), certificateListing(found, samples[0]?.bytes)];
  yield encodeUtf8(parts.filter(Boolean).join("\n"));
}

/** The likeliest reading counts where the search finds none, as in a hex dump. */
function certificateListing(found: Placed[], likeliest: Uint8Array = NO_BYTES): string {
  const lines = found.flatMap(({ bytes }) => linesOfDer(bytes));
  return (lines.length ? lines : linesOfCertificates(likeliest)).map((line) => `${line}\n`).join(
    "",
  );
}

/** The candidate codecs for the whole text, and the values found in it if they add anything. */
function listing(candidates: Candidate[], found: Placed[], count: number): string {
  const isDoubtful = !!doubtAbout(candidates);
  const saysMore = isDoubtful || found.some(({ layers, depth }) => depth || layers.length > 1) ||
    found.filter(({ part }) => part !== "payload").length > 1;
  const more = count > found.length ? `and ${count - found.length} more, which find lists\n` : "";
  const values = found.length && saysMore
    ? `Values in the text:\n${found.map((value) => foundRow(value)).join("")}${more}`
    : "";
  const dates = found.flatMap((value) => datesOf(value)).map((line) => `${line}\n`).join("");
  return [isDoubtful && values ? "" : formatCandidates(candidates), values, dates].filter(Boolean)
    .join("\n");
}
