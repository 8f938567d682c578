// For Node and Bun.
import fs from "node:fs";
import process from "node:process";
import { fill } from "./failures.ts";
import type { Host, Reader, Signal } from "./host.ts";
import {
  blockedCalls,
  isTerminal,
  loadBuiltIn,
  mayBlock,
  openStdin,
  startBlocking,
  WINDOWS,
  writeAside,
  writeError,
  writeOut,
} from "./node_streams.ts";
import { adaptedToWindows, isWindowsDevice } from "./windows.ts";

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 };
const FLAGS = {
  read: "r",
  write: fs.constants.O_WRONLY,
  append: fs.constants.O_WRONLY | fs.constants.O_APPEND,
  create: "wx",
};

const os = (): typeof import("node:os") => loadBuiltIn("node:os");

let stdin: Reader | undefined;
const listeners: [Signal, () => void][] = [];

const plainHost: Host = {
  args: process.argv.slice(2),
  windows: WINDOWS,
  pid: process.pid,
  noColor: !!process.env.NO_COLOR,
  stdin: { read: (buffer) => (stdin ??= openStdin()).read(buffer) },
  stdout: { write: writeOut },
  descriptor: (number) => ({ write: (bytes) => writeAside(number, bytes) }),
  writeError,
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
    startBlocking();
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
