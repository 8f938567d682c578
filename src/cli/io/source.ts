import { utf8Encoder } from "../../kernels/workspace.ts";
import type { Input } from "../job.ts";
import { attempt, IoFailure, naming, whenReady } from "./failures.ts";
import type { FileInfo, Host, Reader } from "./host.ts";

// Big enough to make system calls cheap, small enough to stay in the cache.
const CHUNK_BYTES = 0x100000;

export interface Source {
  /** The size, where it is known beforehand. */
  size?: number;
  /** The next chunk, valid until the next call; empty at the end. */
  next(): Promise<Uint8Array>;
  close(): void;
}

/** What is at a path, if that can be told without asking for a permission. */
export function peek(host: Host, path: string): FileInfo | undefined {
  return attempt(() => host.may("read", path) ? host.stat(path) : undefined);
}

/** With `readAhead`, each chunk is read while the one before it is worked on. */
function chunksOf(reader: Reader, name: string, readAhead: boolean): Source["next"] {
  const buffers = [new Uint8Array(CHUNK_BYTES), new Uint8Array(CHUNK_BYTES)];
  const read = async (): Promise<Uint8Array> => {
    const [buffer] = buffers.reverse();
    return buffer.subarray(
      0,
      await naming("read", name, () => whenReady(() => reader.read(buffer))),
    );
  };
  let ahead: Promise<Uint8Array> | undefined;
  return async () => {
    const chunk = await (ahead ?? read());
    ahead = readAhead && chunk.length === CHUNK_BYTES ? read() : undefined;
    // Its failure is reported by the next call, if there is one.
    ahead?.catch(() => {});
    return chunk;
  };
}

export async function openSource(host: Host, input: Input): Promise<Source> {
  if (input.kind === "stdin") {
    return { next: chunksOf(host.stdin, "standard input", true), close() {} };
  }
  if (input.kind === "text") {
    const chunks = [utf8Encoder.encode(input.text)];
    return { next: () => Promise.resolve(chunks.pop() ?? new Uint8Array(0)), close() {} };
  }
  const { path } = input;
  const file = await naming("read", path, () => host.open(path, "read"));
  const close = () => void file.close().catch(() => {});
  const info = peek(host, path);
  if (info?.kind === "directory") {
    close();
    throw new IoFailure("read", path, { code: "EISDIR" });
  }
  const isFile = info?.kind === "file";
  return { size: isFile ? info.size : undefined, next: chunksOf(file, path, isFile), close };
}
