import { concat } from "../engine/concat.ts";
import { IoFailure, naming } from "./failures.ts";
import type { OpenFile } from "./host.ts";
import { uninterrupted } from "./signals.ts";
import { type Sink, streamSink, writeAll } from "./sink.ts";

const MAX_HELD_BYTES = 0x2000000;

const TOO_LARGE = "replacing a file with over 32 MiB needs a temporary file beside it; " +
  "check that its directory is writable, and with Deno add --allow-read --allow-write";

/**
 * Replaces a file's content where no temporary file can be renamed over it, as with Deno's write
 * permission alone. The result is held in memory until it is known to be good.
 */
export async function inPlaceSink(file: OpenFile, name: string): Promise<Sink> {
  const oldSize = await file.seek("end").catch(() => undefined);
  if (!oldSize) {
    // A FIFO, a device or an empty file: nothing to lose.
    const sink = streamSink(file, name);
    return { ...sink, abandon: () => file.truncate(0).catch(() => {}).then(sink.abandon) };
  }
  const pieces: Uint8Array[] = [];
  let size = 0;
  return {
    write(bytes) {
      if ((size += bytes.length) > MAX_HELD_BYTES) throw new IoFailure("write", name, TOO_LARGE);
      pieces.push(bytes.slice());
      return Promise.resolve();
    },
    commit: () =>
      naming("write", name, () =>
        uninterrupted(async () => {
          const bytes = concat(pieces.splice(0));
          // The part past the old end goes first, so a full disk shows before anything is lost.
          await writeAll(file, bytes.subarray(oldSize));
          await file.seek(0);
          await writeAll(file, bytes.subarray(0, oldSize));
          await file.truncate(size);
          await file.close();
        })),
    abandon: () => file.truncate(oldSize).catch(() => {}).then(() => file.close()),
  };
}
