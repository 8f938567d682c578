// Makes the files of Windows behave as the rest of this folder expects.
import type { FileInfo, Host, OpenFile } from "./host.ts";
import { peek } from "./source.ts";
import { deviceAt, faultOfName } from "./windows_names.ts";

const DEVICE: FileInfo = { kind: "other", size: 0, mode: 0o666, uid: 0, gid: 0, links: 1 };

/** Such a path must not be asked what it is: that fails for the console, and uses up a pipe. */
export function isWindowsDevice(host: Host, path: string): boolean {
  return host.windows && deviceAt(path) !== undefined;
}

/** The input may be the file to replace, which cannot be done while it is open. */
function closingAtEnd(file: OpenFile): OpenFile {
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => closing ??= file.close();
  return {
    ...file,
    async read(buffer) {
      const length = closing ? 0 : await file.read(buffer);
      if (!length) await close();
      return length;
    },
    close,
  };
}

export function adaptedToWindows(host: Host): Host {
  const checkName = (path: string): void => {
    const fault = faultOfName(path);
    // Windows 11 allows some of these names, so what is there already may be used.
    if (fault && (peek(host, path)?.kind ?? "other") === "other") throw new Error(fault);
  };
  return {
    ...host,
    async open(path, how, mode) {
      const device = deviceAt(path, how === "read" ? "read" : "write");
      if (device) return host.open(device, how === "read" ? "read" : "write");
      // Node would open a directory for writing, and Deno would say that access is denied.
      if (peek(host, path)?.kind === "directory") {
        const code = how === "create" ? "EEXIST" : "EISDIR";
        throw Object.assign(new Error("it is a directory"), { code });
      }
      if (how === "read") return closingAtEnd(await host.open(path, how));
      checkName(path);
      return host.open(path, how, mode);
    },
    stat: (path) => deviceAt(path) ? DEVICE : host.stat(path),
    makeDirectory(path, mode) {
      for (const { index } of path.matchAll(/[\\/]|$/g)) checkName(path.slice(0, index));
      host.makeDirectory(path, mode);
    },
  };
}
