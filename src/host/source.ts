import { type Chunks, chunksOf } from "../job/chunks.ts";
import type { Input } from "../job/job.ts";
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

export function namesFile(host: Host, text: string): boolean {
  // Windows would ask the network for a share named like the base64 `//uQ/x`.
  return !(host.windows && /^[\\/]{2}/.test(text)) && peek(host, text)?.kind === "file";
}

let lastTurn = 0;

/** Lets signals and timers run, if they have waited long enough. Reading a file never does. */
async function giveTurn(): Promise<void> {
  if (performance.now() - (lastTurn ||= performance.now()) < TURN_MS) return;
  await pause(0);
  lastTurn = performance.now();
}

export async function* readChunks(reader: Reader, name: string): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  while (true) {
    const length = await naming("read", name, () => whenReady(() => reader.read(buffer)));
    if (!length) return;
    yield buffer.subarray(0, length);
    await giveTurn();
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
  const size = info?.kind === "file" ? info.size : undefined;
  return { chunks: readChunks(file, path), size, close };
}

let smallFile: Uint8Array | undefined;

/** The same for one of many regular files, of which only one may be open at a time. */
export async function openSourceAmongMany(host: Host, path: string): Promise<Source> {
  await giveTurn();
  const buffer = smallFile ??= new Uint8Array(CHUNK_BYTES);
  const size = await naming("read", path, () => host.readStart(path, buffer));
  if (size === buffer.length) return openSource(host, { kind: "file", path });
  return { chunks: [buffer.subarray(0, size)], size, close() {} };
}
