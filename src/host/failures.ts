import { encodeUtf8 } from "../engine/utf8.ts";
import { messageOf } from "../job/wording.ts";

const REASONS: Record<string, string> = {
  ENOENT: "no such file or directory",
  EISDIR: "it is a directory",
  ENOTDIR: "a part of the path is not a directory",
  EACCES: "permission denied",
  EPERM: "operation not permitted",
  EBUSY: "it is in use by another program",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "file too large",
  ELOOP: "too many symbolic links",
  ENAMETOOLONG: "the name is too long",
};

export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: string } | undefined)?.code;
  // On Windows, a write to a pipe whose reader has gone may fail with either.
  return code === "EOF" ? "EPIPE" : code;
}

function reasonFor(action: "read" | "write", name: string, cause: unknown): string {
  const code = codeOf(cause) ?? "";
  // The runtimes give a name as text, with this character in place of any other byte.
  if (code === "ENOENT" && name.includes("\ufffd")) return "its name is not valid UTF-8";
  if (code === "EBADF") return `it is not open for ${action === "read" ? "reading" : "writing"}`;
  const message = messageOf(cause);
  // Deno has no code for some failures, only the system's own words.
  return REASONS[code] ?? /^(.*) \(os error \d+\)/.exec(message)?.[1].toLowerCase() ?? message;
}

/** A failed read or write, said in one plain line. */
export class IoFailure extends Error {
  readonly code?: string;
  readonly reason: string;
  /** Whether Deno lacks a permission. */
  readonly denied: boolean;

  constructor(readonly action: "read" | "write", name: string, cause: unknown) {
    const flag = /run again with the (--allow-\w+) flag$/.exec(messageOf(cause))?.[1];
    const reason = flag ? `Deno denies it; add ${flag}` : reasonFor(action, name, cause);
    super(`cannot ${action} ${name}: ${reason}`);
    this.code = codeOf(cause);
    this.reason = reason;
    this.denied = flag !== undefined;
  }
}

/** Runs I/O on one file, and names that file if it fails. */
export async function naming<Result>(
  action: "read" | "write",
  name: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    throw new IoFailure(action, name, cause);
  }
}

/** The result of something optional, or undefined if it throws. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

const RETRY_MS = 2;

/** Whether a descriptor that another program has left non-blocking is not ready. */
export function wouldBlock(error: unknown): boolean {
  return codeOf(error) === "EAGAIN" || (error as Error).name === "WouldBlock";
}

/** Makes a call again until its descriptor is ready. */
export function whenReady(call: () => number | Promise<number>): number | Promise<number> {
  try {
    const result = call();
    return typeof result === "number" ? result : result.catch((error) => retry(call, error));
  } catch (error) {
    return retry(call, error);
  }
}

async function retry(call: () => number | Promise<number>, error: unknown): Promise<number> {
  while (wouldBlock(error)) {
    await pause(RETRY_MS);
    try {
      return await call();
    } catch (next) {
      error = next;
    }
  }
  throw error;
}

/** Writes a whole message before it returns, as the program may exit next. */
export function writeAllNow(text: string, write: (bytes: Uint8Array) => number): void {
  const bytes = encodeUtf8(text);
  for (let at = 0; at < bytes.length;) {
    try {
      at += write(bytes.subarray(at));
    } catch (error) {
      if (!wouldBlock(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** Reads until the buffer is full or the file ends, as one read may give less. Returns how much. */
export function fill(buffer: Uint8Array, read: (room: Uint8Array) => number): number {
  let length = 0;
  for (let added; length < buffer.length && (added = read(buffer.subarray(length)));) {
    length += added;
  }
  return length;
}
