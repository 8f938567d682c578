import { utf8Encoder } from "../engine/workspace/memory.ts";
import type { Host } from "./host.ts";

function granted(permission: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(permission).state === "granted";
}

export const denoHost: Host = {
  args: Deno.args,
  windows: Deno.build.os === "windows",
  stdin: { read: async (buffer) => await Deno.stdin.read(buffer) ?? 0 },
  stdout: Deno.stdout,
  writeError(text) {
    const bytes = utf8Encoder.encode(text);
    for (let at = 0; at < bytes.length;) at += Deno.stderr.writeSync(bytes.subarray(at));
  },
  isTerminal: (stream) => Deno[stream].isTerminal(),
  setRaw: (raw) => Deno.stdin.setRaw(raw),
  columns: () => Deno.consoleSize().columns,
  onSignal: (signal, handler) => Deno.addSignalListener(signal, handler),
  exit: (code) => Deno.exit(code),

  may: (name, path) => granted({ name, path }),
  home: () => granted({ name: "env", variable: "HOME" }) ? Deno.env.get("HOME") : undefined,
  async open(path, how, mode) {
    const write = how !== "read";
    const file = await Deno.open(path, { read: !write, write, createNew: how === "create", mode });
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
    const { isFile, isDirectory, size, mode, uid, gid } = Deno.statSync(path);
    const kind = isFile ? "file" : isDirectory ? "directory" : "other";
    return { kind, size, mode: mode ?? 0o666, uid: uid ?? 0, gid: gid ?? 0 };
  },
  readLink: (path) => Deno.readLinkSync(path),
  rename: (from, to) => Deno.renameSync(from, to),
  remove: (path) => Deno.removeSync(path),
  chmod: (path, mode) => Deno.chmodSync(path, mode),
  chown: (path, uid, gid) => Deno.chownSync(path, uid, gid),
};
