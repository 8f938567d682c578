import { ByteBuffer } from "../engine/byte_buffer.ts";
import type { Sink } from "./sink.ts";

const LF = 10;
/** A trip to another thread pays only for a write this long. */
export const BATCH_BYTES = 0x100000;

/**
 * Gathers output into batches, and has each written on another thread while the next is made. A
 * failure shows at a later call. Output waits for its batch, so the input must never pause.
 */
export function writingBehind(sink: Sink): Sink {
  let [gathering, leaving] = [new ByteBuffer(), new ByteBuffer()];
  let isOneLine = true;
  let writing = Promise.resolve();

  async function sendBatch(): Promise<void> {
    await writing;
    [gathering, leaving] = [leaving, gathering];
    writing = sink.write(leaving.lend(), { isOneLine, aside: true });
    // Nothing awaits it until the next batch is full.
    writing.catch(() => {});
    isOneLine = true;
  }

  const flush = (): Promise<void> => sendBatch().then(() => writing);

  return {
    ...sink,
    async write(bytes, hints) {
      // A copy of a whole document's result would double its memory.
      if (bytes.length > BATCH_BYTES) return flush().then(() => sink.write(bytes, hints));
      gathering.add(bytes);
      // In a batch, a line end is no longer alone.
      isOneLine &&= !!hints?.isOneLine && bytes[0] !== LF;
      if (gathering.length >= BATCH_BYTES) await sendBatch();
    },
    commit: () => flush().then(sink.commit),
    // What came before a fault in the input is still due.
    abandon: () => flush().finally(sink.abandon),
  };
}
