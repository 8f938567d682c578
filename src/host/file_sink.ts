// Writing a file so that a failure leaves the old one whole, and success loses nothing else.
import { attempt, codeOf, naming, pause } from "./failures.ts";
import type { FileInfo, Host, OpenFile } from "./host.ts";
import { heldSink, overwrite } from "./in_place.ts";
import { type Descriptor, descriptorAt, directoryOf, followLinks } from "./links.ts";
import { cleanUps } from "./signals.ts";
import { type Sink, streamSink, writeAll } from "./sink.ts";
import { peek, readChunks } from "./source.ts";

// Ctrl-C also ends the program that feeds us. Its end of input must not outrun our own signal.
const SIGNAL_GRACE_MS = 15;

interface Existing {
  file: OpenFile;
  info: FileInfo;
}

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

/** Renames a file over an old one, if it can be made the same in everything but content. */
function tookPlaceOf(host: Host, temporary: string, target: string, old: FileInfo): boolean {
  if (old.links > 1) return false;
  attempt(() => host.chown(temporary, old.uid, old.gid));
  const owners = host.stat(temporary);
  if (owners.uid !== old.uid || owners.gid !== old.gid) return false;
  attempt(() => host.chmod(temporary, old.mode & 0o7777));
  if (host.stat(temporary).mode !== old.mode) return false;
  // A file that is mounted on its own cannot be renamed over.
  return attempt(() => host.rename(temporary, target) ?? true) ?? false;
}

async function replace(
  host: Host,
  temporary: string,
  target: string,
  old?: Existing,
): Promise<void> {
  if (!old) return host.rename(temporary, target);
  if (!tookPlaceOf(host, temporary, target, old.info)) {
    await overwrite(old.file, async function* () {
      const source = await host.open(temporary, "read");
      try {
        yield* readChunks(source, temporary);
      } finally {
        await source.close();
      }
    });
    // Writing clears the set-user and set-group bits.
    if (old.info.mode & 0o6000) attempt(() => host.chmod(target, old.info.mode & 0o7777));
    host.remove(temporary);
  }
  await old.file.close();
}

/** Writes beside the target first, or gives undefined where no file may be made there. */
async function replacingSink(
  host: Host,
  name: string,
  target: string,
  old?: Existing,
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
    return (info && await replacingSink(host, path, target, { file, info })) ??
      heldSink(file, path);
  });
}
