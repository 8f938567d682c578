// Saves values whose names come from a text that anyone may have written.
import { attempt, codeOf, IoFailure } from "./failures.ts";
import type { Host } from "./host.ts";
import { directoryOf } from "./links.ts";
import { peek } from "./source.ts";

export class Extractor {
  /** How many files of each name there are known to be. */
  private counts = new Map<string, number>();

  constructor(private host: Host, private directory: string) {}

  /** Makes a new file that only the user can read, and returns its path. Creating follows no link. */
  save({ stem, extension }: { stem: string; extension: string }, bytes: Uint8Array): string {
    const { host, directory, counts } = this;
    const separator = directoryOf(host, directory) === directory ? "" : host.windows ? "\\" : "/";
    const name = `${stem}.${extension}`;
    while (true) {
      const number = (counts.get(name) ?? 0) + 1;
      const path = directory + separator + (number > 1 ? `${stem}-${number}.${extension}` : name);
      try {
        if (!counts.size) host.makeDirectory(directory, 0o700);
        counts.set(name, number);
        host.createFile(path, bytes);
        return path;
      } catch (error) {
        if (
          counts.has(name) && (codeOf(error) === "EEXIST" || peek(host, path)?.kind === "directory")
        ) continue;
        // A part of a value must not pass for all of it.
        if (counts.has(name)) attempt(() => host.remove(path));
        throw new IoFailure("write", directory, error);
      }
    }
  }
}
