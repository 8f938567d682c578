// Decompresses a value in memory, with pako. Most tries are on bytes that only might be compressed,
// so a failure must be cheap, and the same on every host; `DecompressionStream` is neither.
import { ByteBuffer } from "../engine/byte_buffer.ts";
import type { Inflate } from "../tree/peel.ts";

class TooLarge extends Error {}

// Compressors write data up to this size as one block, which has the "final" bit set.
const ONE_BLOCK = 4096;

/** A quick test of the first block's header (RFC 1951 §3.2.3), which most random bytes fail. */
function mayBeDeflate({ 0: first, 1: second, 3: fourth, length }: Uint8Array): boolean {
  // Bit 0 marks the final block, and the next two are its type. Type 3 is reserved; type 0, stored,
  // is followed by a length and its complement.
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
