import { denoStdout } from "./deno_stdout.ts";
import { fill, writeAllNow } from "./failures.ts";
import type { Host, Reader, Signal, Writer } from "./host.ts";
import { adaptedToWindows, isWindowsDevice } from "./windows.ts";

function granted(permission: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(permission).state === "granted";
}

function readerOf(file: Pick<Deno.FsFile, "read" | "readSync">, atOnce: () => boolean): Reader {
  return {
    read: async (buffer) => (atOnce() ? file.readSync(buffer) : await file.read(buffer)) ?? 0,
  };
}

function writerOf(file: Pick<Deno.FsFile, "write" | "writeSync">, atOnce: () => boolean): Writer {
  return { write: (bytes) => atOnce() ? file.writeSync(bytes) : file.write(bytes) };
}

const listeners: [Signal, () => void][] = [];
let blocking = false;

const plainHost: Host = {
  args: Deno.args,
  windows: Deno.build.os === "windows",
  pid: Deno.pid,
  noColor: Deno.noColor,
  stdin: readerOf(Deno.stdin, () => blocking),
  stdout: denoStdout(() => blocking),
  descriptor(number) {
    // Deno reaches no other descriptor by its number.
    if (number === 1) return plainHost.stdout;
    return number === 2 ? writerOf(Deno.stderr, () => false) : undefined;
  },
  writeError: (text) => writeAllNow(text, (bytes) => Deno.stderr.writeSync(bytes)),
  isTerminal: (stream) => Deno[stream].isTerminal(),
  setRaw: (raw) => Deno.stdin.setRaw(raw),
  size: () => Deno.consoleSize(),
  onSignal(signal, handler) {
    Deno.addSignalListener(signal, handler);
    listeners.push([signal, handler]);
  },
  block() {
    for (const [signal, handler] of listeners.splice(0)) Deno.removeSignalListener(signal, handler);
    blocking = true;
  },
  exit: (code) => Deno.exit(code),
  memory: () => Deno.memoryUsage(),

  may: (name, path) => granted({ name, path }),
  home(mayAsk) {
    const variable = Deno.build.os === "windows" ? "USERPROFILE" : "HOME";
    return mayAsk || granted({ name: "env", variable }) ? Deno.env.get(variable) : undefined;
  },
  env: (name) => Deno.env.get(name),
  run: async (program, args) => (await new Deno.Command(program, { args }).spawn().status).code,
  async open(path, how, mode) {
    const write = how !== "read";
    const file = await Deno.open(path, {
      read: !write,
      write,
      append: how === "append",
      createNew: how === "create",
      mode,
    });
    // Asking what a file is takes the permission to read it.
    const isFile = how === "create" ||
      !isWindowsDevice(plainHost, path) && granted({ name: "read", path }) &&
        file.statSync().isFile;
    return {
      ...readerOf(file, () => isFile),
      ...writerOf(file, () => isFile),
      seek: (offset) =>
        offset === "end" ? file.seek(0, Deno.SeekMode.End) : file.seek(offset, Deno.SeekMode.Start),
      truncate: (size) => file.truncate(size),
      close: () => Promise.resolve(file.close()),
    };
  },
  stat(path) {
    const { isFile, isDirectory, size, mode, uid, gid, nlink } = Deno.statSync(path);
    const kind = isFile ? "file" : isDirectory ? "directory" : "other";
    return { kind, size, mode: mode ?? 0o666, uid: uid ?? 0, gid: gid ?? 0, links: nlink ?? 1 };
  },
  list: (directory) => [...Deno.readDirSync(directory)],
  readStart(path, buffer) {
    const file = Deno.openSync(path);
    try {
      return fill(buffer, (room) => file.readSync(room) ?? 0);
    } finally {
      file.close();
    }
  },
  makeDirectory: (path, mode) => Deno.mkdirSync(path, { recursive: true, mode }),
  makeTemporaryDirectory: (prefix) => Deno.makeTempDirSync({ prefix }),
  removeTree: (path) => Deno.removeSync(path, { recursive: true }),
  createFile: (path, bytes) => Deno.writeFileSync(path, bytes, { createNew: true, mode: 0o600 }),
  realPath: (path) => Deno.realPathSync(path),
  readLink: (path) => Deno.readLinkSync(path),
  rename: (from, to) => Deno.renameSync(from, to),
  remove: (path) => Deno.removeSync(path),
  chmod: (path, mode) => Deno.chmodSync(path, mode),
  chown: (path, uid, gid) => Deno.chownSync(path, uid, gid),
};

export const denoHost: Host = plainHost.windows ? adaptedToWindows(plainHost) : plainHost;
