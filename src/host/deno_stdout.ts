// Deno's stdout goes through Rust's LineWriter, and is flushed after each write. If the descriptor
// is non-blocking, the write may take some bytes and the flush then throw, which loses their count.
// So each write here has a shape for which a failure can mean only one thing:
//
//   no line end, under 1 KiB    all of it is in Rust's buffer
//   no line end, 1 KiB or more  none of it was taken
//   whole lines, up to PIPE_BUF none of it was taken, as a pipe takes that much or nothing
import { NO_BYTES } from "../engine/converter.ts";
import { attempt, whenReady, wouldBlock } from "./failures.ts";
import type { Writer } from "./host.ts";

const LF = 10;
const RUST_BUFFER = 1024;
const PIPE_BUF = Deno.build.os === "linux" ? 4096 : 512;
// The reader can empty one half while we fill the other.
const HALF_A_PIPE = 0x8000;
// Asking what stdout is loads node:fs, which takes as long as this many small writes.
const WRITES_BEFORE_ASKING = 4000;

/** The start of `bytes` that has one of the three shapes. */
function safeStart(bytes: Uint8Array, maxLinesSize: number): Uint8Array {
  const linesEnd = bytes.subarray(0, maxLinesSize).lastIndexOf(LF) + 1;
  const end = linesEnd || bytes.indexOf(LF);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

/** A file, or a device such as /dev/null, is always ready. */
async function isAlwaysReady(): Promise<boolean> {
  const { fstatSync } = await import("node:fs");
  const info = attempt(() => fstatSync(1));
  return !!info && (info.isFile() || info.isCharacterDevice() && !Deno.stdout.isTerminal());
}

/**
 * A way around all of this, where Deno has every permission. Only a pipe with no name is opened
 * again: a file would lose its offset, a socket cannot be, and a FIFO could wait for ever.
 */
function reopenedPipe(): Deno.FsFile | undefined {
  const path = "/proc/self/fd/1";
  const isGranted = (name: "read" | "write"): boolean =>
    Deno.permissions.querySync({ name }).state === "granted";
  // With either of these missing Deno would ask; with any other, it only refuses.
  if (Deno.build.os !== "linux" || !isGranted("read") || !isGranted("write")) return undefined;
  return attempt(() =>
    Deno.readLinkSync(path).startsWith("pipe:") ? Deno.openSync(path, { write: true }) : undefined
  );
}

/** Waits for a piece that met a full descriptor. Throws the error again if none of it was taken. */
async function recover(piece: Uint8Array, error: unknown): Promise<number> {
  if (!wouldBlock(error)) throw error;
  const flush = (): number => Deno.stdout.writeSync(NO_BYTES);
  if (piece.length < RUST_BUFFER && !piece.includes(LF)) {
    await whenReady(flush);
    return piece.length;
  }
  // Unlike a pipe, a network socket may take a part.
  if (attempt(flush) === undefined) {
    throw new Error("it is non-blocking, and Deno lost count of what it took; use -o FILE");
  }
  throw error;
}

/** `atOnce` says whether a write may hold up the thread. */
export function denoStdout(atOnce: () => boolean): Writer {
  // A terminal may take any part of a write, so there a line end goes alone.
  const maxLinesSize = Deno.stdout.isTerminal() ? 1 : PIPE_BUF;
  let alwaysReady = Deno.build.os === "windows";
  let cutWrites = 0;
  let pipe: Deno.FsFile | undefined;
  return {
    write(bytes, { isOneLine, aside } = {}) {
      const most = alwaysReady || aside ? bytes : bytes.subarray(0, HALF_A_PIPE);
      if (pipe) return atOnce() && !aside ? pipe.writeSync(most) : pipe.write(most);
      const isSafe = alwaysReady || isOneLine && most.length >= RUST_BUFFER;
      const piece = isSafe ? most : safeStart(most, maxLinesSize);
      if (piece.length < most.length && ++cutWrites === WRITES_BEFORE_ASKING) {
        pipe = reopenedPipe();
        if (pipe) return 0;
        return isAlwaysReady().then((answer) => {
          alwaysReady = answer;
          return 0;
        });
      }
      // A short piece is not worth a trip to another thread.
      if (!atOnce() || aside && piece.length > HALF_A_PIPE) {
        return Deno.stdout.write(piece).catch((error) => recover(piece, error));
      }
      try {
        return Deno.stdout.writeSync(piece);
      } catch (error) {
        return recover(piece, error);
      }
    },
  };
}
