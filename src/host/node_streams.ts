// Node's standard streams. `process.stdin` and `process.stdout` take longer to load than a short
// job, and are slower on a long one, so they serve only where a descriptor will not do.
import fs from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { attempt, wouldBlock, writeAllNow } from "./failures.ts";
import type { Reader, WriteHints } from "./host.ts";

// After this many, the trips to another thread have cost as much as loading the stream.
const MAX_READS_ASIDE = 64;

export const WINDOWS: boolean = process.platform === "win32";

/** Loads one of Node's own modules on first use. */
export const loadBuiltIn: NodeJS.Require = createRequire(process.execPath);

export function isTerminal(descriptor: number): boolean {
  const isDevice = WINDOWS || attempt(() => fs.fstatSync(descriptor).isCharacterDevice());
  return !!isDevice && (loadBuiltIn("node:tty") as typeof import("node:tty")).isatty(descriptor);
}

/** Calls under way on a FIFO or device. `process.exit` would wait for them, perhaps for ever. */
export let blockedCalls = 0;

export async function mayBlock<Result>(call: Promise<Result>): Promise<Result> {
  blockedCalls++;
  try {
    return await call;
  } finally {
    blockedCalls--;
  }
}

type Done = (error: Error | null, count: number) => void;

/** Runs a read or a write on another thread. */
function aside(start: (done: Done) => void): Promise<number> {
  return mayBlock(
    new Promise((resolve, reject) =>
      start((error, count) => error ? reject(error) : resolve(count))
    ),
  );
}

export function writeAside(descriptor: number, bytes: Uint8Array): Promise<number> {
  return aside((done) => fs.write(descriptor, bytes, done));
}

let blocking = false;
let outputNeedsStream = false;

/** From now on, a read or a write may hold up the thread. */
export function startBlocking(): void {
  blocking = true;
}

function streamReader(): Reader {
  const chunks: AsyncIterator<Uint8Array> = process.stdin[Symbol.asyncIterator]();
  let rest: Uint8Array = new Uint8Array(0);
  return {
    async read(buffer) {
      if (!rest.length) rest = (await chunks.next()).value ?? rest;
      const taken = rest.subarray(0, buffer.length);
      buffer.set(taken);
      rest = rest.subarray(taken.length);
      return taken.length;
    },
  };
}

/** The stream reads ahead, so once it has taken over there is no way back. */
function pipeReader(): Reader {
  let stream: Reader | undefined;
  let readsAside = 0;
  return {
    async read(buffer) {
      if (stream) return stream.read(buffer);
      try {
        if (blocking) return fs.readSync(0, buffer);
        if (readsAside++ < MAX_READS_ASIDE) {
          return await aside((done) => fs.read(0, buffer, 0, buffer.length, null, done));
        }
      } catch (error) {
        // Only the stream can wait for a non-blocking descriptor.
        if (!wouldBlock(error)) throw error;
      }
      stream = streamReader();
      return stream.read(buffer);
    },
  };
}

export function openStdin(): Reader {
  // `process.stdin` takes a directory for an empty file.
  const info = fs.fstatSync(0);
  if (info.isFile() || info.isDirectory()) return { read: (buffer) => fs.readSync(0, buffer) };
  return WINDOWS || isTerminal(0) ? streamReader() : pipeReader();
}

function streamOf(name: "stdout" | "stderr"): NodeJS.WriteStream {
  // Each write reports its own error.
  return process[name].listenerCount("error") ? process[name] : process[name].on("error", () => {});
}

export async function writeOut(bytes: Uint8Array, hints?: WriteHints): Promise<number> {
  try {
    if (blocking && !outputNeedsStream) {
      return hints?.aside ? await writeAside(1, bytes) : fs.writeSync(1, bytes);
    }
  } catch (error) {
    if (!wouldBlock(error)) throw error;
    outputNeedsStream = true;
  }
  return new Promise((resolve, reject) => {
    streamOf("stdout").write(bytes, (error) => error ? reject(error) : resolve(bytes.length));
  });
}

export function writeError(text: string): void {
  // The stream would queue what a full pipe does not take, and lose it at exit.
  if (isTerminal(2)) streamOf("stderr").write(text);
  else writeAllNow(text, (bytes) => fs.writeSync(2, bytes));
}
