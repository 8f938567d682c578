// What the command line needs from a runtime. Deno has a host of its own because loading
// `node:fs` there doubles the start-up time.

export interface Reader {
  /** Fills part of the buffer, and returns how much: 0 at the end. */
  read(buffer: Uint8Array): number | Promise<number>;
}

/** What may let standard output write faster. */
export interface WriteHints {
  /** A line end can only come alone, which saves Deno a search. */
  isOneLine?: boolean;
  /** There is other work to do while another thread writes. */
  aside?: boolean;
}

export interface Writer {
  /** Writes some of the bytes, and returns how many. */
  write(bytes: Uint8Array, hints?: WriteHints): number | Promise<number>;
}

/** A regular file is read and written at once: a trip to another thread costs more than the call. */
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
  /** How many names it has. */
  links: number;
}

export type Signal = "SIGINT" | "SIGTERM" | "SIGHUP" | "SIGWINCH";

/** Failures are errors with a POSIX `code`, or Deno's for a permission. */
export interface Host {
  args: string[];
  windows: boolean;
  pid: number;
  noColor: boolean;
  stdin: Reader;
  stdout: Writer;
  /** Writes to a descriptor that we were given, if the runtime can. */
  descriptor(number: number): Writer | undefined;
  writeError(text: string): void;
  isTerminal(stream: "stdin" | "stdout" | "stderr"): boolean;
  setRaw(raw: boolean): void;
  /** Of the terminal; 0 where it does not say. */
  size(): { columns: number; rows: number };
  onSignal(signal: Signal, handler: () => void): void;
  /**
   * Makes the standard streams block, which is faster. No handler can run while they do, so
   * signals go back to ending the program at once.
   */
  block?(): void;
  exit(code: number): never;
  /** In bytes: all that the process has, and what JavaScript has allocated in and beside its heap. */
  memory(): { rss: number; heapUsed: number; external: number };

  /** Whether an access is granted already, so that it would neither ask nor be denied. */
  may(access: "read" | "write", path: string): boolean;
  /** The home directory, if it can be had; with `mayAsk`, Deno asks the user. */
  home(mayAsk: boolean): string | undefined;
  env(name: string): string | undefined;
  /** Runs a program on this terminal, and gives its exit code. */
  run(program: string, args: string[]): Promise<number>;
  /** "write" opens what exists, and leaves its content; "create" opens only what does not. */
  open(path: string, how: "read" | "write" | "append" | "create", mode?: number): Promise<OpenFile>;
  stat(path: string): FileInfo;
  /** A symbolic link is neither a file nor a directory. */
  list(directory: string): { name: string; isFile: boolean; isDirectory: boolean }[];
  /** Fills the buffer from a regular file, and returns how far. Far quicker than `open`. */
  readStart(path: string, buffer: Uint8Array): number;
  /** Also makes those above it. One that exists stays as it is. */
  makeDirectory(path: string, mode: number): void;
  /** Makes a directory that only the user can enter, among the temporary files. */
  makeTemporaryDirectory(prefix: string): string;
  removeTree(path: string): void;
  /** Writes a new file that only the user can read. It follows no link, and replaces nothing. */
  createFile(path: string, bytes: Uint8Array): void;
  realPath(path: string): string;
  readLink(path: string): string;
  rename(from: string, to: string): void;
  remove(path: string): void;
  chmod(path: string, mode: number): void;
  chown(path: string, uid: number, gid: number): void;
}
