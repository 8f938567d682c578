// Writing a file so that a failure leaves the old one whole, and success loses nothing else.
import { attempt, codeOf, naming, pause } from "./failures.ts";
import type { FileInfo, Host, OpenFile } from "./host.ts";
import { heldSink, overwrite } from "./in_place.ts";
import { type Descriptor, descriptorAt, directoryOf, followLinks } from "./links.ts";
import { cleanUps } from "./signals.ts";
import { type Sink, streamSink, writeAll } from "./sink.ts";
import { peek, readChunks } from "./source.ts";
import { isWindowsDevice } from "./windows.ts";

// Ctrl-C also ends the program that feeds us. Its end of input must not outrun our own signal.
const SIGNAL_GRACE_MS = 15;
// On Windows, a virus scanner may hold a file for a moment after it is closed.
const RENAME_WAITS_MS = [10, 40, 150];

/** Writes a file that we have just made: `finish` keeps it, and anything else removes it. */
function newFileSink(
  host: Host,
  file: OpenFile,
  path: string,
  name: string,
  finish?: () => Promise<void>,
): Sink {
  const remove = (): void => host.remove(path);
  cleanUps.add(remove);
  return {
    write: (bytes) => naming("write", name, () => writeAll(file, bytes)),
    commit: () =>
      naming("write", name, async () => {
        await file.close();
        await pause(SIGNAL_GRACE_MS);
        await finish?.();
        cleanUps.delete(remove);
      }),
    async abandon() {
      await attempt(() => file.close())?.catch(() => {});
      attempt(remove);
      cleanUps.delete(remove);
    },
  };
}

/** Whether a file could be given the owner, group and mode of an old one. */
function madeLike(host: Host, path: string, old: FileInfo): boolean {
  // Windows has none of them but a read-only flag, and the old file was writable.
  if (host.windows) return true;
  attempt(() => host.chown(path, old.uid, old.gid));
  const owners = host.stat(path);
  if (owners.uid !== old.uid || owners.gid !== old.gid) return false;
  attempt(() => host.chmod(path, old.mode & 0o7777));
  return host.stat(path).mode === old.mode;
}

async function rename(host: Host, from: string, to: string): Promise<void> {
  for (const wait of host.windows ? RENAME_WAITS_MS : []) {
    if (attempt(() => host.rename(from, to) ?? true)) return;
    await pause(wait);
  }
  host.rename(from, to);
}

async function copyInto(host: Host, from: string, to: string): Promise<void> {
  const file = await host.open(to, "write");
  await overwrite(file, async function* () {
    const source = await host.open(from, "read");
    try {
      yield* readChunks(source, from);
    } finally {
      await source.close();
    }
  }).finally(() => file.close());
}

async function replace(
  host: Host,
  temporary: string,
  target: string,
  old?: FileInfo,
): Promise<void> {
  if (!old) return rename(host, temporary, target);
  if (old.links <= 1 && madeLike(host, temporary, old)) {
    // This fails for a file that is mounted on its own, or that another Windows program has open.
    if (await rename(host, temporary, target).then(() => true, () => false)) return;
  }
  await copyInto(host, temporary, target);
  // Writing clears the set-user and set-group bits.
  if (old.mode & 0o6000) attempt(() => host.chmod(target, old.mode & 0o7777));
  host.remove(temporary);
}

/** Writes beside the target first, or gives undefined where no file may be made there. */
async function replacingSink(
  host: Host,
  name: string,
  target: string,
  old?: FileInfo,
): Promise<Sink | undefined> {
  const temporary = `${directoryOf(host, target)}.basewise-${crypto.randomUUID().slice(0, 8)}.tmp`;
  const granted = (path: string): boolean => host.may("read", path) && host.may("write", path);
  if (!granted(target) || !granted(temporary)) return undefined;
  try {
    // Private until it has the old file's mode.
    const file = await host.open(temporary, "create", old && 0o600);
    return newFileSink(host, file, temporary, name, () => replace(host, temporary, target, old));
  } catch (error) {
    if (!["EACCES", "EPERM", "EROFS"].includes(codeOf(error) ?? "")) throw error;
  }
}

/** Whoever opened a descriptor has chosen whether its file is emptied, and may write more after us. */
async function descriptorSink(
  host: Host,
  path: string,
  { number, own }: Descriptor,
): Promise<Sink> {
  const writer = own ? host.descriptor(number) : undefined;
  return streamSink(writer ?? await host.open(path, "append"), path);
}

export function openFileSink(host: Host, path: string): Promise<Sink> {
  return naming("write", path, async () => {
    if (isWindowsDevice(host, path)) return streamSink(await host.open(path, "write"), path);
    const target = followLinks(host, path);
    const descriptor = descriptorAt(host, target);
    if (descriptor) return descriptorSink(host, path, descriptor);
    // Opening first respects a read-only file, which a rename would not.
    const file = await host.open(path, "write").catch((error) => {
      if (codeOf(error) !== "ENOENT" || directoryOf(host, path) === path) throw error;
    });
    if (!file) {
      return await replacingSink(host, path, target) ??
        newFileSink(host, await host.open(path, "create"), path, path);
    }
    const info = peek(host, path);
    if (info && info.kind !== "file") return streamSink(file, path);
    const sink = info && await replacingSink(host, path, target, info);
    if (!sink) return heldSink(file, path);
    // Windows renames nothing over an open file.
    await file.close();
    return sink;
  });
}
