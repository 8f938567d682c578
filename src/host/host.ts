// What the command line needs from a runtime. Deno has a host of its own because loading
// `node:fs` there doubles the start-up time.

export interface Reader {
  /** Fills part of the buffer, and returns how much: 0 at the end. */
  read(buffer: Uint8Array): Promise<number>;
}

export interface Writer {
  /** Writes some of the bytes, and returns how many. */
  write(bytes: Uint8Array): Promise<number>;
}

export interface OpenFile extends Reader, Writer {
  /** Moves to an offset, or to the end, and returns the offset. Throws for a FIFO. */
  seek(offset: number | "end"): Promise<number>;
  truncate(size: number): Promise<void>;
  close(): Promise<void>;
}

export interface FileInfo {
  kind: "file" | "directory" | "other";
  size: number;
  mode: number;
  uid: number;
  gid: number;
}

export type Signal = "SIGINT" | "SIGTERM" | "SIGHUP";

/** Failures are errors with a POSIX `code`, or Deno's for a permission. */
export interface Host {
  args: string[];
  windows: boolean;
  stdin: Reader;
  stdout: Writer;
  writeError(text: string): void;
  isTerminal(stream: "stdin" | "stdout" | "stderr"): boolean;
  setRaw(raw: boolean): void;
  columns(): number;
  onSignal(signal: Signal, handler: () => void): void;
  exit(code: number): never;

  /** Whether an access is granted already, so that it would neither ask nor be denied. */
  may(access: "read" | "write", path: string): boolean;
  /** The home directory, if it can be had without asking. */
  home(): string | undefined;
  /** "write" opens what exists, and leaves its content; "create" opens only what does not. */
  open(path: string, how: "read" | "write" | "create", mode?: number): Promise<OpenFile>;
  stat(path: string): FileInfo;
  readLink(path: string): string;
  rename(from: string, to: string): void;
  remove(path: string): void;
  chmod(path: string, mode: number): void;
  chown(path: string, uid: number, gid: number): void;
}

export async function loadHost(): Promise<Host> {
  return "Deno" in globalThis
    ? (await import("./deno_host.ts")).denoHost
    : (await import("./node_host.ts")).nodeHost;
}
