import { encodeUtf8 } from "../engine/utf8.ts";
import type { Host } from "./host.ts";

function granted(permission: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(permission).state === "granted";
}

export const denoHost: Host = {
  args: Deno.args,
  windows: Deno.build.os === "windows",
  pid: Deno.pid,
  noColor: Deno.noColor,
  stdin: { read: async (buffer) => await Deno.stdin.read(buffer) ?? 0 },
  stdout: Deno.stdout,
  descriptor(number) {
    // Deno reaches no other descriptor by its number.
    const stream = number === 1 ? Deno.stdout : number === 2 ? Deno.stderr : undefined;
    return stream && { write: (bytes) => stream.write(bytes) };
  },
  writeError(text) {
    const bytes = encodeUtf8(text);
    for (let at = 0; at < bytes.length;) at += Deno.stderr.writeSync(bytes.subarray(at));
  },
  isTerminal: (stream) => Deno[stream].isTerminal(),
  setRaw: (raw) => Deno.stdin.setRaw(raw),
  size: () => Deno.consoleSize(),
  onSignal: (signal, handler) => Deno.addSignalListener(signal, handler),
  exit: (code) => Deno.exit(code),

  may: (name, path) => granted({ name, path }),
  home(mayAsk) {
    const variable = Deno.build.os === "windows" ? "USERPROFILE" : "HOME";
    return mayAsk || granted({ name: "env", variable }) ? Deno.env.get(variable) : undefined;
  },
  async open(path, how, mode) {
    const write = how !== "read";
    const file = await Deno.open(path, {
      read: !write,
      write,
      append: how === "append",
      createNew: how === "create",
      mode,
    });
    return {
      read: async (buffer) => await file.read(buffer) ?? 0,
      write: (bytes) => file.write(bytes),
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
  realPath: (path) => Deno.realPathSync(path),
  readLink: (path) => Deno.readLinkSync(path),
  rename: (from, to) => Deno.renameSync(from, to),
  remove: (path) => Deno.removeSync(path),
  chmod: (path, mode) => Deno.chmodSync(path, mode),
  chown: (path, uid, gid) => Deno.chownSync(path, uid, gid),
};
