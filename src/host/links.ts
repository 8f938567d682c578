// Where a path leads.
import { attempt } from "./failures.ts";
import type { Host } from "./host.ts";

// As many as Linux follows.
const MAX_LINKS = 40;
const STANDARD_STREAMS = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];

export interface Descriptor {
  number: number;
  /** Whether it is this process's. */
  own: boolean;
}

export function directoryOf(host: Host, path: string): string {
  // C:name is in that drive's current directory.
  const withSlashes = host.windows ? path.replace(/\\|(?<=^[A-Za-z]):/g, "/") : path;
  return path.slice(0, withSlashes.lastIndexOf("/") + 1);
}

/** The open descriptor that a path stands for, however its directory is spelled. */
export function descriptorAt(host: Host, path: string): Descriptor | undefined {
  const directory = directoryOf(host, path);
  const real = host.may("read", directory || ".")
    ? attempt(() => host.realPath(directory || "."))
    : undefined;
  for (
    const spelling of [
      path.replace(/\/(?:\.?\/)+/g, "/"),
      `${real}/${path.slice(directory.length)}`,
    ]
  ) {
    if (STANDARD_STREAMS.includes(spelling)) {
      return { number: STANDARD_STREAMS.indexOf(spelling), own: true };
    }
    const [, process, number] =
      /^\/(?:dev|proc\/([\w-]+)(?:\/task\/\d+)?)\/fd\/(\d+)$/.exec(spelling) ?? [];
    if (number) {
      return {
        number: Number(number),
        own: !/^\d/.test(process ?? "") || Number(process) === host.pid,
      };
    }
  }
}

/** The path at the end of any symbolic links, whether or not a file is there yet; or a descriptor's. */
export function followLinks(host: Host, path: string): string {
  for (
    let links = 0;
    links < MAX_LINKS && !descriptorAt(host, path) && host.may("read", path);
    links++
  ) {
    const target = attempt(() => host.readLink(path));
    if (target === undefined) break;
    const isAbsolute = (host.windows ? /^(?:[A-Za-z]:)?[\\/]/ : /^\//).test(target);
    path = isAbsolute ? target : directoryOf(host, path) + target;
  }
  return path;
}
