// Decompressing a value that is at hand. Most tries are on bytes that only might be compressed, so a
// failure must be cheap, and the same on every host; the hosts' own streams are neither.
import { ByteBuffer } from "../engine/byte_buffer.ts";
import type { Inflate } from "../paste/find/peel.ts";

class TooLarge extends Error {}

// Encoders put less than this in one block, which is then marked as the last.
const ONE_BLOCK = 4096;

/** By its first block's header, which most random bytes fail. */
function mayBeDeflate({ 0: first, 1: second, 3: fourth, length }: Uint8Array): boolean {
  const type = first >> 1 & 3;
  if (type === 0) return (second ^ fourth) === 0xff;
  return type !== 3 && (!!(first & 1) || length > ONE_BLOCK);
}

export async function loadInflate(): Promise<Inflate> {
  const pako = await import("pako");
  return (bytes, format, maxBytes) => {
    if (format === "deflate" && !mayBeDeflate(bytes)) return undefined;
    const chunkSize = Math.min(0x10000, 256 + 4 * bytes.length);
    const inflater = new pako.Inflate({ raw: format === "deflate", chunkSize });
    const output = new ByteBuffer();
    let stream!: { avail_in: number };
    inflater.onStart = (started) => stream = started;
    inflater.onData = (chunk) => {
      if (output.length + chunk.length > maxBytes) throw new TooLarge();
      output.add(chunk);
    };
    try {
      inflater.push(bytes, true);
    } catch (error) {
      if (error instanceof TooLarge) return "too large";
      throw error;
    }
    return inflater.ended && !inflater.err && !stream.avail_in ? output.lend() : undefined;
  };
}
