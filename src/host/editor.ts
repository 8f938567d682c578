// The user's editor, on a copy that only they can read.
import { naming } from "./failures.ts";
import type { Host } from "./host.ts";
import { cleanUps } from "./signals.ts";
import { readChunks } from "./source.ts";

/** As git does, it goes through the shell, so that the editor may have arguments and quotes. */
function commandFor(host: Host, path: string): [program: string, ...args: string[]] {
  // With `EDITOR="basewise edit"`, that setting must not start this program again.
  const editor = ["VISUAL", "EDITOR"].map((name) => host.env(name)?.trim())
    .find((setting) => setting && !/\bbasewise\S*\s+edit\b/.test(setting));
  if (!host.windows) return ["sh", "-c", `${editor ?? "vi"} "$@"`, "sh", path];
  const words = (editor ?? "notepad").match(/"[^"]*"|\S+/g)!.map((word) => word.replace(/"/g, ""));
  return ["cmd", "/d", "/c", ...words, path];
}

export class PrivateCopy {
  readonly path: string;
  private remove: () => void;

  /** The name tells an editor how to colour the text. */
  constructor(private host: Host, name: string, bytes: Uint8Array) {
    const folder = host.makeTemporaryDirectory("basewise-");
    // An editor leaves its swap files and backups in the folder too.
    this.remove = () => host.removeTree(folder);
    cleanUps.add(this.remove);
    this.path = folder + (host.windows ? "\\" : "/") + name.replace(/[^\w.-]/g, "_");
    host.createFile(this.path, bytes);
  }

  /** Runs the editor. Gives its exit code, and the copy as it left it. */
  async edit(): Promise<{ code: number; chunks: AsyncIterable<Uint8Array> }> {
    const { host, path } = this;
    const [program, ...args] = commandFor(host, path);
    const code = await host.run(program, args);
    async function* chunks(): AsyncGenerator<Uint8Array> {
      const file = await naming("read", path, () => host.open(path, "read"));
      try {
        yield* readChunks(file, path);
      } finally {
        await file.close();
      }
    }
    return { code, chunks: chunks() };
  }

  /** Leaves it on the disk when the program ends, as it holds work that was not saved. */
  keep(): void {
    cleanUps.delete(this.remove);
  }
}
