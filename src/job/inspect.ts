import { encodeUtf8 } from "../engine/utf8.ts";
import { Inspector } from "../paste/inspector.ts";
import { formatCandidates } from "./candidates.ts";
import type { Chunks } from "./chunks.ts";
import type { Job } from "./job.ts";
import { loadCodec, VARIANTS } from "./variants.ts";
import { loadYaml } from "./yaml.ts";

export async function* inspectStage(job: Job, input: Chunks): AsyncGenerator<Uint8Array> {
  const rows = VARIANTS.map(async (variant) => ({
    ...variant,
    codec: await loadCodec({ type: variant.name }),
  }));
  const inspector = new Inspector(await Promise.all(rows), await loadYaml());
  for await (const chunk of input) inspector.write(chunk);
  const candidates = inspector.end();
  yield encodeUtf8(
    job.json ? `${JSON.stringify(candidates, null, 2)}\n` : formatCandidates(candidates),
  );
}
