// Decompressing a value that is at hand. Most tries are on bytes that only might be compressed, so a
// failure must be cheap, and the same on every host; the hosts' own streams are neither.
import { ByteBuffer } from "../engine/byte_buffer.ts";
import type { Inflate } from "../paste/find/peel.ts";

class TooLarge extends Error {}

export async function loadInflate(): Promise<Inflate> {
  const pako = await import("pako");
  return (bytes, format, maxBytes) => {
    // Deflate has no block of type 3.
    if (format === "deflate" && (bytes[0] & 6) === 6) return undefined;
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
