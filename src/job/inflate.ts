import { LimitedBytesTransformStream } from "@std/streams/limited-bytes-transform-stream";
import { type Chunks, lookAhead } from "./chunks.ts";

export type Compression = "gzip" | "deflate" | "deflate-raw";

/** The host's own decompressor. It must fail for data that is cut short, damaged or followed. */
export type Decompress = (
  format: Compression,
) => Promise<
  { writable: WritableStream<Uint8Array<ArrayBuffer>>; readable: ReadableStream<Uint8Array> }
>;

// Deflate expands up to a thousand times, and this much takes seconds.
const MAX_INFLATED_GIB = 1;

const NAMES: Record<Compression, string> = {
  "gzip": "gzip",
  "deflate": "zlib",
  "deflate-raw": "raw deflate",
};

/** Raw deflate has no header, and no encoder starts it as either of the others starts. */
export function compressionOf([first, second]: Uint8Array): Compression {
  if (first === 0x1f && second === 0x8b) return "gzip";
  return (first & 0x8f) === 8 && (first << 8 | second) % 31 === 0 ? "deflate" : "deflate-raw";
}

export async function* inflate(chunks: Chunks, decompress: Decompress): AsyncGenerator<Uint8Array> {
  const [start, all] = await lookAhead(chunks, 2);
  if (!start.length) throw new Error("there is nothing to inflate");
  const format = compressionOf(start);
  const { writable, readable } = await decompress(format);
  const writer = writable.getWriter();
  let readFailure: unknown;
  // A failure of the decompressor shows on its readable side.
  const ignore = (): void => {};
  const feeding = (async (): Promise<void> => {
    try {
      for await (const chunk of all) {
        if (
          chunk.length && await writer.write(new Uint8Array(chunk)).then(() => false, () => true)
        ) return;
      }
      await writer.close().catch(ignore);
    } catch (error) {
      readFailure = error;
      await writer.abort(error).catch(ignore);
    }
  })();
  const limit = new LimitedBytesTransformStream(MAX_INFLATED_GIB * 2 ** 30, { error: true });
  const reader = readable.pipeThrough(limit).getReader();
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) yield read.value;
    await feeding;
  } catch (error) {
    if (readFailure) throw readFailure;
    if (error instanceof RangeError) {
      throw new RangeError(
        `the data inflates to over ${MAX_INFLATED_GIB} GiB; pipe it to a decompressor instead`,
      );
    }
    throw new Error(
      `the decoded data is not whole ${NAMES[format]} data: ${(error as Error).message}`,
    );
  } finally {
    await reader.cancel().catch(ignore);
  }
  if (readFailure) throw readFailure;
}
