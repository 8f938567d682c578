import type { Chunks } from "../job/chunks.ts";
import type { Input } from "../job/job.ts";
import { chunksOf } from "../job/run.ts";
import { attempt, IoFailure, naming, pause, whenReady } from "./failures.ts";
import type { FileInfo, Host, Reader } from "./host.ts";

// Big enough to make each pass cheap, small enough that its copies stay in the cache.
const CHUNK_BYTES = 0x3c000;
// How long signals and the progress bar may have to wait.
const TURN_MS = 50;

export interface Source {
  chunks: Chunks;
  /** Given where it is known beforehand. */
  size?: number;
  close(): void;
}

/** What is at a path, if that can be told without asking for a permission. */
export function peek(host: Host, path: string): FileInfo | undefined {
  return attempt(() => host.may("read", path) ? host.stat(path) : undefined);
}

export async function* readChunks(reader: Reader, name: string): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  let lastTurn = performance.now();
  while (true) {
    const length = await naming("read", name, () => whenReady(() => reader.read(buffer)));
    if (!length) return;
    yield buffer.subarray(0, length);
    if (performance.now() - lastTurn < TURN_MS) continue;
    await pause(0);
    lastTurn = performance.now();
  }
}

export async function openSource(host: Host, input: Input): Promise<Source> {
  if (input.kind !== "file") {
    return {
      chunks: chunksOf(input) ?? readChunks(host.stdin, "standard input"),
      close() {},
    };
  }
  const { path } = input;
  const file = await naming("read", path, () => host.open(path, "read"));
  const close = (): void => void file.close().catch(() => {});
  const info = peek(host, path);
  if (info?.kind === "directory") {
    close();
    throw new IoFailure("read", path, { code: "EISDIR" });
  }
  const isFile = info?.kind === "file";
  return { chunks: readChunks(file, path), size: isFile ? info.size : undefined, close };
}
