import { concat } from "../engine/concat.ts";
import { utf8Encoder } from "../engine/workspace/memory.ts";
import type { Input } from "../job/job.ts";
import { attempt, IoFailure, naming, whenReady } from "./failures.ts";
import type { FileInfo, Host, Reader } from "./host.ts";

// Big enough to make system calls cheap, small enough to stay in the cache.
const CHUNK_BYTES = 0x100000;

/** Gives the next chunk, valid until the next call; empty at the end. */
type Read = () => Promise<Uint8Array>;

export class Source {
  private unread: Uint8Array[] = [];

  /** `size` is given where it is known beforehand. */
  constructor(private read: Read, readonly size?: number, readonly close: () => void = () => {}) {}

  async next(): Promise<Uint8Array> {
    return this.unread.shift() ?? await this.read();
  }

  /** At least the first `length` bytes, if there are so many. `next` still gives them. */
  async lookAhead(length: number): Promise<Uint8Array> {
    for (let seen = 0; seen < length;) {
      const chunk = await this.read();
      // The end is kept too, as a terminal must not be read again after it.
      this.unread.push(chunk.slice());
      seen += chunk.length || length;
    }
    return concat(this.unread);
  }
}

/** What is at a path, if that can be told without asking for a permission. */
export function peek(host: Host, path: string): FileInfo | undefined {
  return attempt(() => host.may("read", path) ? host.stat(path) : undefined);
}

/** With `readAhead`, each chunk is read while the one before it is worked on. */
function chunksOf(reader: Reader, name: string, readAhead: boolean): Read {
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
  if (input.kind === "stdin") return new Source(chunksOf(host.stdin, "standard input", true));
  if (input.kind === "text") {
    const chunks = [utf8Encoder.encode(input.text)];
    return new Source(() => Promise.resolve(chunks.pop() ?? new Uint8Array(0)));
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
  return new Source(chunksOf(file, path, isFile), isFile ? info.size : undefined, close);
}
