import { concat } from "../engine/concat.ts";
import { type Converter, NO_BYTES } from "../engine/converter.ts";
import { encodeUtf8 } from "../engine/utf8.ts";
import type { Sample } from "../content/sample.ts";
import type { Input } from "./job.ts";

/** A chunk's memory may be reused once the next chunk is requested. */
export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** The chunks of an input that the job itself holds. */
export function chunksOf(input: Input): Uint8Array[] | undefined {
  if (input.kind === "text") return [encodeUtf8(input.text)];
  return input.kind === "bytes" ? [input.bytes] : undefined;
}

export async function* through(chunks: Chunks, converter: Converter): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) yield converter.write(chunk);
  yield converter.end();
}

/** Passes the non-empty chunks on, and records their start and size in `sample`. */
export async function* sampled(chunks: Chunks, sample: Sample): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    sample.add(chunk);
    if (chunk.length) yield chunk;
  }
}

export async function* iterated(chunks: Chunks): AsyncGenerator<Uint8Array> {
  yield* chunks;
}

/**
 * Peeks: returns up to `length` leading bytes, and the whole stream, those bytes included. It waits
 * for no more than `least` of them.
 */
export async function lookAhead(
  chunks: Chunks,
  length: number,
  least = length,
): Promise<[Uint8Array, Chunks]> {
  if (Array.isArray(chunks) && chunks.length === 1) return [chunks[0].subarray(0, length), chunks];
  const rest = iterated(chunks);
  let start = new Uint8Array(0);
  let surplus = NO_BYTES;
  while (start.length < least) {
    const { value, done } = await rest.next();
    if (done) break;
    surplus = value.subarray(length - start.length);
    start = concat([start, value.subarray(0, length - start.length)]);
  }
  const all = async function* (): AsyncGenerator<Uint8Array> {
    yield* [start, surplus];
    yield* rest;
  };
  return [start, all()];
}
