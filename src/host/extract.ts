// Saves values whose names come from a text that anyone may have written.
import { attempt, codeOf, naming } from "./failures.ts";
import type { Host } from "./host.ts";
import { directoryOf } from "./links.ts";
import { writeAll } from "./sink.ts";

export class Extractor {
  /** How many files of each name there are known to be. */
  private counts = new Map<string, number>();

  constructor(private host: Host, private directory: string) {}

  /** Makes a new file that only the user can read, and returns its path. Creating follows no link. */
  save(
    { stem, extension }: { stem: string; extension: string },
    bytes: Uint8Array,
  ): Promise<string> {
    const { host, directory, counts } = this;
    const separator = directoryOf(host, directory) === directory ? "" : host.windows ? "\\" : "/";
    return naming("write", directory, async () => {
      if (!counts.size) host.makeDirectory(directory, 0o700);
      const name = `${stem}.${extension}`;
      while (true) {
        const number = (counts.get(name) ?? 0) + 1;
        counts.set(name, number);
        const path = directory + separator + (number > 1 ? `${stem}-${number}.${extension}` : name);
        const file = await host.open(path, "create", 0o600).catch((error) => {
          if (codeOf(error) !== "EEXIST") throw error;
        });
        if (!file) continue;
        try {
          await writeAll(file, bytes).finally(() => file.close());
        } catch (error) {
          attempt(() => host.remove(path));
          throw error;
        }
        return path;
      }
    });
  }
}
