import { LimitedBytesTransformStream } from "@std/streams/limited-bytes-transform-stream";
import { Problem } from "../formats/problem.ts";
import { SNIFF_BYTES } from "../formats/sniff.ts";
import { compressionOf } from "../tree/peel.ts";
import { type Chunks, lookAhead } from "./chunks.ts";
import { encodedAgain } from "./hints.ts";

export type Compression = "gzip" | "deflate" | "deflate-raw";

/**
 * The host's own decompressor. It must fail on truncated or damaged data, and on trailing bytes.
 */
export type Decompress = (
  format: Compression,
) => Promise<
  { writable: WritableStream<Uint8Array<ArrayBuffer>>; readable: ReadableStream<Uint8Array> }
>;

// Guards against decompression bombs: deflate expands up to a thousandfold, and 1 GiB takes
// seconds.
const MAX_INFLATED_GIB = 1;

const FORMATS = { gzip: "gzip", zlib: "deflate", deflate: "deflate-raw" } as const;

export async function* inflate(chunks: Chunks, decompress: Decompress): AsyncGenerator<Uint8Array> {
  const [start, all] = await lookAhead(chunks, SNIFF_BYTES);
  if (!start.length) throw new Error("there is nothing to inflate");
  const again = encodedAgain(start, start.length < SNIFF_BYTES);
  if (again) {
    throw new Problem(
      "character",
      0,
      `${again.reason}, and so not compressed data yet`,
      again.remedies,
    );
  }
  const format = compressionOf(start);
  const { writable, readable } = await decompress(FORMATS[format]);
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
      `the decoded data is not whole ${format === "deflate" ? "raw deflate" : format} data: ${
        (error as Error).message
      }`,
    );
  } finally {
    await reader.cancel().catch(ignore);
  }
  if (readFailure) throw readFailure;
}
