import { base64, codecs } from "../../mod.ts";
import { concat } from "../../src/engine/concat.ts";
import { loadYaml } from "../../src/job/yaml.ts";
import type { PasteOptions } from "../../src/paste/context.ts";
import { PasteError } from "../../src/paste/places.ts";
import { PasteReader } from "../../src/paste/reader.ts";

const parseYaml = await loadYaml();

/** The decoded bytes in base64 with what was found, or the refusal. Any other error is thrown. */
export function read(chunks: Uint8Array[], name = "base64", options: PasteOptions = {}) {
  const reader = new PasteReader(codecs.get(name)!, { parseYaml, ...options });
  try {
    const pieces = chunks.map((chunk) => reader.write(chunk).slice());
    const bytes = base64.encode(concat([...pieces, reader.end()]));
    const { steps, warnings } = reader.findings;
    return { bytes, steps: [...steps].join(), warnings: [...warnings].join() };
  } catch (error) {
    const isLimit = error instanceof RangeError && /over|at most/.test(error.message);
    if (!(error instanceof PasteError) && !isLimit) throw error;
    return { error: error.message };
  }
}
