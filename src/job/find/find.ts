// Searches a stream of any size for encoded values.
import { base64 } from "../../codecs/base64/presets.ts";
import type { Codec } from "../../engine/types.ts";
import { isSearchable } from "../../tree/families.ts";
import { fileEncodingReader } from "../../tree/file_encoding.ts";
import { Listing, type Placed } from "../../views/find/listing.ts";
import { Sieve } from "../../views/find/sieve.ts";
import { type View, Window } from "../../views/find/window.ts";
import type { Request } from "../../tree/request.ts";
import { type Chunks, iterated, through } from "../chunks.ts";
import { type Settings, UsageError } from "../job.ts";
import { loadPacker } from "../packages/inflate.ts";
import { codecOf } from "../variants.ts";

export const MAX_VALUE_MIB = 8;
export const MAX_INFLATED_MIB = 16;
// Slow input, as from `tail -f`, must not delay results: if no more than STEADY_INPUT_BYTES arrive
// within PAUSE_MS, the complete lines so far are searched.
const PAUSE_MS = 150;
const STEADY_INPUT_BYTES = 0x8000;

/** The codec that a search is narrowed to, if any. */
export function searchedCodec({ type }: Settings): Codec | undefined {
  const codec = type === undefined ? undefined : codecOf({ type });
  if (codec && !isSearchable(codec)) throw new UsageError("find looks for base64, hex and base32");
  return codec;
}

export async function searchRequest(): Promise<Request> {
  return { codec: base64, packer: await loadPacker(), maxInflated: MAX_INFLATED_MIB << 20 };
}

export async function openWindow<Item>(
  view: View<Item>,
  packages?: Partial<Request>,
): Promise<Window<Item>> {
  return new Window({ ...await searchRequest(), ...packages }, view, MAX_VALUE_MIB << 20);
}

/** Whether a promise is still pending at a deadline. */
export async function isPendingAt(promise: Promise<unknown>, deadline: number): Promise<boolean> {
  let timer;
  const late = new Promise<boolean>((resolve) =>
    timer = setTimeout(resolve, deadline - Date.now(), true)
  );
  try {
    return await Promise.race([promise.then(() => false, () => false), late]);
  } finally {
    clearTimeout(timer);
  }
}

/** The values in batches, each of which must be used up before the next is asked for. */
export async function* findStage(
  input: Chunks,
  codec?: Codec,
  mayPause = true,
): AsyncGenerator<Iterable<Placed>> {
  yield* searchStream(
    through(input, fileEncodingReader()),
    await openWindow(new Listing(codec)),
    mayPause,
  );
}

/** What a window's view makes of UTF-8 in whole characters, in such batches. */
export async function* searchStream<Item>(
  input: Chunks,
  window: Window<Item>,
  mayPause = true,
): AsyncGenerator<Iterable<Item>> {
  const chunks = iterated(input);
  const sieve = new Sieve(window);
  // When the current wait began, and the bytes since. Timing only the gaps between chunks would
  // miss a steady trickle.
  let waiting: { since: number; size: number } | undefined;
  const searchSoFar = (): Iterable<Item> => {
    sieve.pause();
    return window.search("paused");
  };
  while (true) {
    const coming = chunks.next();
    if (mayPause && waiting && await isPendingAt(coming, waiting.since + PAUSE_MS)) {
      yield searchSoFar();
      waiting = undefined;
    }
    let next;
    try {
      next = await coming;
    } catch (error) {
      // The values before the damage are still found.
      yield searchSoFar();
      throw error;
    }
    if (next.done) break;
    sieve.write(next.value);
    yield window.search("more");
    if (!waiting || (waiting.size += next.value.length) > STEADY_INPUT_BYTES) {
      waiting = { since: Date.now(), size: 0 };
    }
  }
  sieve.end();
  yield window.search("ended");
}
