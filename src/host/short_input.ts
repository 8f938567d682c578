import { pause } from "./failures.ts";
import type { Reader } from "./host.ts";

// `echo` has ended before we start. What comes more slowly is to be worked on as it comes.
const PATIENCE_MS = 20;

export interface ShortInput {
  /** All of the input, if it came at once and in one piece. */
  whole?: Uint8Array;
  /** Reads from the start again, failures included. Its buffers must hold `limit` bytes. */
  again: Reader;
}

export async function readIfShort(reader: Reader, limit: number): Promise<ShortInput> {
  const pieces: Promise<Uint8Array>[] = [];
  const readPiece = async (buffer: Uint8Array): Promise<Uint8Array> =>
    buffer.subarray(0, await reader.read(buffer));
  const nextInTime = (): Promise<Uint8Array | void> => {
    const piece = readPiece(new Uint8Array(limit));
    pieces.push(piece);
    return Promise.race([piece.catch(() => {}), pause(PATIENCE_MS)]);
  };
  const replay = async (buffer: Uint8Array): Promise<number> => {
    const piece = await pieces.shift()!;
    buffer.set(piece);
    return piece.length;
  };
  const first = await nextInTime();
  const isWhole = first?.length && first.length < limit && (await nextInTime())?.length === 0;
  return {
    whole: isWhole ? first : undefined,
    again: { read: (buffer) => pieces.length ? replay(buffer) : reader.read(buffer) },
  };
}
