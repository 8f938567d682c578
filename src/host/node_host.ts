// For Node and Bun.
import fs from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { attempt, fill, wouldBlock, writeAllNow } from "./failures.ts";
import type { Host, Reader, Signal, WriteHints } from "./host.ts";
import { adaptedToWindows, isWindowsDevice } from "./windows.ts";

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 };
const FLAGS = {
  read: "r",
  write: fs.constants.O_WRONLY,
  append: fs.constants.O_WRONLY | fs.constants.O_APPEND,
  create: "wx",
};

// Loading these, and `process.stdout`, takes longer than a short job.
const load = createRequire(process.execPath);
const os = (): typeof import("node:os") => load("node:os");
const tty = (): typeof import("node:tty") => load("node:tty");

const WINDOWS = process.platform === "win32";

function isTerminal(descriptor: number): boolean {
  const isDevice = WINDOWS || attempt(() => fs.fstatSync(descriptor).isCharacterDevice());
  return !!isDevice && tty().isatty(descriptor);
}

/** Calls under way on a FIFO or device. `process.exit` would wait for them, perhaps for ever. */
let blockedCalls = 0;

async function mayBlock<Result>(call: Promise<Result>): Promise<Result> {
  blockedCalls++;
  try {
    return await call;
  } finally {
    blockedCalls--;
  }
}

function openStdin(): Reader {
  // `process.stdin` takes a directory for an empty file.
  const info = fs.fstatSync(0);
  if (info.isFile() || info.isDirectory()) return { read: (buffer) => fs.readSync(0, buffer) };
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

let stdin: Reader | undefined;

function streamOf(name: "stdout" | "stderr"): NodeJS.WriteStream {
  // Each write reports its own error.
  return process[name].listenerCount("error") ? process[name] : process[name].on("error", () => {});
}

let writesDirectly = false;

function writeAside(descriptor: number, bytes: Uint8Array): Promise<number> {
  return mayBlock(
    new Promise((resolve, reject) => {
      fs.write(descriptor, bytes, (error, count) => error ? reject(error) : resolve(count));
    }),
  );
}

async function writeOut(bytes: Uint8Array, hints?: WriteHints): Promise<number> {
  try {
    if (writesDirectly) return hints?.aside ? await writeAside(1, bytes) : fs.writeSync(1, bytes);
  } catch (error) {
    if (!wouldBlock(error)) throw error;
    // Only the stream can wait for a non-blocking descriptor.
    writesDirectly = false;
  }
  return new Promise((resolve, reject) => {
    streamOf("stdout").write(bytes, (error) => error ? reject(error) : resolve(bytes.length));
  });
}

const listeners: [Signal, () => void][] = [];

const plainHost: Host = {
  args: process.argv.slice(2),
  windows: WINDOWS,
  pid: process.pid,
  noColor: !!process.env.NO_COLOR,
  stdin: { read: (buffer) => (stdin ??= openStdin()).read(buffer) },
  stdout: { write: writeOut },
  descriptor: (number) => ({ write: (bytes) => writeAside(number, bytes) }),
  writeError(text) {
    // The stream would queue what a full pipe does not take, and lose it at exit.
    if (isTerminal(2)) streamOf("stderr").write(text);
    else writeAllNow(text, (bytes) => fs.writeSync(2, bytes));
  },
  isTerminal: (stream) => isTerminal(DESCRIPTORS[stream]),
  setRaw: (raw) => void process.stdin.setRawMode(raw),
  size() {
    const { columns, rows } = isTerminal(2) ? process.stderr : process.stdout;
    return { columns, rows };
  },
  onSignal(signal, handler) {
    process.on(signal, handler);
    listeners.push([signal, handler]);
  },
  block() {
    // A console needs the stream, which converts text for it.
    if (!listeners.length || WINDOWS || isTerminal(1)) return;
    for (const [signal, handler] of listeners.splice(0)) process.off(signal, handler);
    writesDirectly = true;
  },
  exit(code) {
    if (blockedCalls && code > 128) process.removeAllListeners().kill(process.pid, code - 128);
    return process.exit(code);
  },
  memory: () => process.memoryUsage(),

  may: () => true,
  home: () => os().homedir(),
  env: (name) => process.env[name],
  async run(program, args) {
    const { spawn } = await import("node:child_process");
    return new Promise((resolve, reject) => {
      // A program that a signal has ended has no code.
      spawn(program, args, { stdio: "inherit" }).on("error", reject).on(
        "exit",
        (code) => resolve(code ?? 1),
      );
    });
  },
  async open(path, how, mode) {
    const mightBlock = isWindowsDevice(plainHost, path) ||
      fs.statSync(path, { throwIfNoEntry: false })?.isFile() === false;
    const opening = fs.promises.open(path, FLAGS[how], mode);
    const file = await (mightBlock ? mayBlock(opening) : opening);
    // Node has no seek, only positioned writes.
    let position: number | null = null;
    return {
      read: async (buffer) =>
        mightBlock
          ? (await mayBlock(file.read(buffer, 0, buffer.length))).bytesRead
          : fs.readSync(file.fd, buffer),
      async write(bytes) {
        const bytesWritten = mightBlock
          ? (await mayBlock(file.write(bytes))).bytesWritten
          : fs.writeSync(file.fd, bytes, 0, bytes.length, position);
        if (position !== null) position += bytesWritten;
        return bytesWritten;
      },
      seek: async (offset) => position = offset === "end" ? (await file.stat()).size : offset,
      truncate: (size) => file.truncate(size),
      close: () => file.close(),
    };
  },
  stat(path) {
    const info = fs.statSync(path);
    const kind = info.isFile() ? "file" : info.isDirectory() ? "directory" : "other";
    return {
      kind,
      size: info.size,
      mode: info.mode,
      uid: info.uid,
      gid: info.gid,
      links: info.nlink,
    };
  },
  list: (directory) =>
    fs.readdirSync(directory, { withFileTypes: true }).map((entry) => ({
      name: entry.name,
      isFile: entry.isFile(),
      isDirectory: entry.isDirectory(),
    })),
  readStart(path, buffer) {
    const file = fs.openSync(path, "r");
    try {
      return fill(buffer, (room) => fs.readSync(file, room));
    } finally {
      fs.closeSync(file);
    }
  },
  makeDirectory: (path, mode) => void fs.mkdirSync(path, { recursive: true, mode }),
  makeTemporaryDirectory: (prefix) => fs.mkdtempSync(`${os().tmpdir()}/${prefix}`),
  removeTree: (path) => fs.rmSync(path, { recursive: true, force: true }),
  createFile: (path, bytes) => fs.writeFileSync(path, bytes, { flag: "wx", mode: 0o600 }),
  realPath: (path) => fs.realpathSync(path),
  readLink: (path) => fs.readlinkSync(path),
  rename: fs.renameSync,
  remove: fs.unlinkSync,
  chmod: fs.chmodSync,
  chown: fs.chownSync,
};

export const nodeHost: Host = plainHost.windows ? adaptedToWindows(plainHost) : plainHost;
