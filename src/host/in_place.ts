// Replacing a file's content and keeping the file, with its other names, owner and group.
import { IoFailure, naming } from "./failures.ts";
import type { OpenFile } from "./host.ts";
import { uninterrupted } from "./signals.ts";
import { type Sink, streamSink, writeAll } from "./sink.ts";

const MAX_HELD_BYTES = 0x2000000;

const TOO_LARGE = "replacing a file with over 32 MiB needs a temporary file beside it; " +
  "check that its directory is writable, and with Deno add --allow-read --allow-write";

/** `content` gives the whole result, each time that it is called. */
export function overwrite(
  file: OpenFile,
  content: () => AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<void> {
  const copy = async (from: number, to: number): Promise<number> => {
    await file.seek(from);
    let at = 0;
    for await (const chunk of content()) {
      await writeAll(file, chunk.subarray(Math.max(0, from - at), Math.max(0, to - at)));
      at += chunk.length;
    }
    return at;
  };
  return uninterrupted(async () => {
    const oldSize = await file.seek("end");
    // The part past the old end goes first, so a full disk shows before anything is lost.
    const size = await copy(oldSize, Infinity).catch(async (error) => {
      await file.truncate(oldSize);
      throw error;
    });
    await copy(0, oldSize);
    await file.truncate(size);
  });
}

/**
 * For where no temporary file can be made, as with Deno's write permission alone.
 * The result is held in memory until it is known to be good.
 */
export async function heldSink(file: OpenFile, name: string): Promise<Sink> {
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
      size += bytes.length;
      if (size > MAX_HELD_BYTES) throw new IoFailure("write", name, TOO_LARGE);
      pieces.push(new Uint8Array(bytes));
      return Promise.resolve();
    },
    commit: () =>
      naming("write", name, () => overwrite(file, () => pieces).then(() => file.close())),
    abandon: () => file.close(),
  };
}
