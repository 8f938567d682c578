// Writing a file so that a failure leaves the old one whole.
import { attempt, codeOf, naming, pause } from "./failures.ts";
import type { FileInfo, Host, OpenFile } from "./host.ts";
import { inPlaceSink } from "./in_place_sink.ts";
import { cleanUps } from "./signals.ts";
import { type Sink, streamSink, writeAll } from "./sink.ts";
import { peek } from "./source.ts";

// As many as Linux follows.
const MAX_LINKS = 40;
// Ctrl-C also ends the program that feeds us. Its end of input must not outrun our own signal.
const SIGNAL_GRACE_MS = 15;

function withSlashes(host: Host, path: string): string {
  return host.windows ? path.replaceAll("\\", "/") : path;
}

function directoryOf(host: Host, path: string): string {
  return path.slice(0, withSlashes(host, path).lastIndexOf("/") + 1);
}

/** The path at the end of any symbolic links, whether or not a file is there yet. */
function followLinks(host: Host, path: string): string {
  for (let links = 0; links < MAX_LINKS && host.may("read", path); links++) {
    const target = attempt(() => host.readLink(path));
    if (target === undefined) break;
    const isAbsolute = (host.windows ? /^(?:[A-Za-z]:)?[\\/]/ : /^\//).test(target);
    path = isAbsolute ? target : directoryOf(host, path) + target;
  }
  return path;
}

/** Writes a file that we have just made: `finish` keeps it, and anything else removes it. */
function newFileSink(
  host: Host,
  file: OpenFile,
  path: string,
  name: string,
  finish: () => void,
): Sink {
  const remove = () => host.remove(path);
  cleanUps.add(remove);
  return {
    write: (bytes) => naming("write", name, () => writeAll(file, bytes)),
    commit: () =>
      naming("write", name, async () => {
        await file.close();
        await pause(SIGNAL_GRACE_MS);
        finish();
        cleanUps.delete(remove);
      }),
    async abandon() {
      await attempt(() => file.close())?.catch(() => {});
      attempt(remove);
      cleanUps.delete(remove);
    },
  };
}

/** Writes beside the target and renames, or gives undefined where no file may be made there. */
async function replacingSink(host: Host, name: string, old?: FileInfo): Promise<Sink | undefined> {
  const target = followLinks(host, name);
  const temporary = `${directoryOf(host, target)}.basewise-${crypto.randomUUID().slice(0, 8)}.tmp`;
  const granted = (path: string) => host.may("read", path) && host.may("write", path);
  if (!granted(target) || !granted(temporary)) return;
  try {
    // Private until it has the old file's mode.
    const file = await host.open(temporary, "create", old && 0o600);
    return newFileSink(host, file, temporary, name, () => {
      if (old) {
        attempt(() => host.chown(temporary, old.uid, old.gid));
        attempt(() => host.chmod(temporary, old.mode & 0o7777));
      }
      host.rename(temporary, target);
    });
  } catch (error) {
    if (codeOf(error) !== "EACCES" && codeOf(error) !== "EROFS") throw error;
  }
}

export function openFileSink(host: Host, path: string): Promise<Sink> {
  return naming("write", path, async () => {
    // Opening first respects a read-only file, which a rename would not.
    const existing = await host.open(path, "write").catch((error) => {
      if (codeOf(error) !== "ENOENT" || directoryOf(host, path) === path) throw error;
    });
    const old = peek(host, path);
    if (existing && old && old.kind !== "file") return streamSink(existing, path);
    const replacing = existing && !old ? undefined : await replacingSink(host, path, old);
    if (replacing) {
      await existing?.close();
      return replacing;
    }
    if (existing) return inPlaceSink(existing, path);
    return newFileSink(host, await host.open(path, "create"), path, path, () => {});
  });
}
