// `--deep`: keeps decoding and decompressing a payload for as long as it is provably encoded.
import { ByteBuffer } from "../engine/byte_buffer.ts";
import { missingEnd } from "../content/file_end.ts";
import { MAX_LAYERS, peel } from "../tree/layers.ts";
import { MAX_HELD } from "../tree/request.ts";
import type { Chunks } from "./chunks.ts";
import type { Report } from "./report.ts";
import { loadPacker } from "./packages/inflate.ts";

type Peeler = (bytes: Uint8Array) => Uint8Array;

const LIMIT = `${MAX_HELD >> 20} MiB`;

export async function loadPeeler(report: Report): Promise<Peeler> {
  const packer = await loadPacker();
  return (payload) => {
    const { steps, bytes, limit, damage } = peel(payload, { packer, room: MAX_HELD });
    if (limit === "expansion") throw new RangeError(`the data expands to over ${LIMIT}`);
    if (limit) throw new RangeError(`the data has over ${MAX_LAYERS} layers`);
    report.notes.doubt(damage ?? missingEnd(bytes));
    const layers = steps.map(({ layer }) => layer);
    if (layers.length) report.hint({ reason: `also took off ${layers.join(" → ")}` });
    return bytes;
  };
}

/**
 * Buffers the whole payload, since a layer is removed only if all of the payload is valid in it.
 */
export async function* peeled(chunks: Chunks, peeler: Peeler): AsyncGenerator<Uint8Array> {
  const payload = new ByteBuffer();
  for await (const chunk of chunks) {
    if (payload.length + chunk.length > MAX_HELD) {
      throw new RangeError(`the data is over the ${LIMIT} whose layers can be taken off`);
    }
    payload.add(chunk);
  }
  yield peeler(payload.lend());
}
