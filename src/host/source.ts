import type { Chunks } from "../job/chunks.ts";
import type { Input } from "../job/job.ts";
import { chunksOf } from "../job/run.ts";
import { attempt, IoFailure, naming, whenReady } from "./failures.ts";
import type { FileInfo, Host, Reader } from "./host.ts";

// Big enough to make system calls cheap, small enough to stay in the cache.
const CHUNK_BYTES = 0x100000;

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

/** With `readAhead`, each chunk is read while the one before it is worked on. */
export async function* readChunks(
  reader: Reader,
  name: string,
  readAhead: boolean,
): AsyncGenerator<Uint8Array> {
  const buffers = [new Uint8Array(CHUNK_BYTES), new Uint8Array(CHUNK_BYTES)];
  const read = async (): Promise<Uint8Array> => {
    const [buffer] = buffers.reverse();
    return buffer.subarray(
      0,
      await naming("read", name, () => whenReady(() => reader.read(buffer))),
    );
  };
  for (let chunk = await read(); chunk.length;) {
    const ahead = readAhead && chunk.length === CHUNK_BYTES ? read() : undefined;
    // Its failure is reported when it is awaited, if it is.
    ahead?.catch(() => {});
    yield chunk;
    chunk = await (ahead ?? read());
  }
}

export async function openSource(host: Host, input: Input): Promise<Source> {
  if (input.kind !== "file") {
    return {
      chunks: chunksOf(input) ?? readChunks(host.stdin, "standard input", true),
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
  return { chunks: readChunks(file, path, isFile), size: isFile ? info.size : undefined, close };
}
