import type { Host } from "../host/host.ts";
import { openSource, peek } from "../host/source.ts";
import type { Prompts } from "./prompts.ts";

/** A typed path as a shell would pass it on, and never one that passes for a flag. */
function resolveTyped(host: Host, typed: string): string {
  if (!typed) throw new Error("type a path, or press Ctrl-C to leave");
  const home = typed.startsWith("~/") && host.home();
  return home ? home + typed.slice(1) : typed.replace(/^-/, "./-");
}

export function askInputPath(prompts: Prompts): Promise<string> {
  const { host, keyboard } = prompts;
  return prompts.line("Path of the file to read", async (typed) => {
    const path = resolveTyped(host, typed);
    // Opening a FIFO only to look would end its writer.
    if (peek(host, path)?.kind === "other") return path;
    if (!host.may("read", path)) keyboard.release();
    (await openSource(host, { kind: "file", path })).close();
    return path;
  });
}

async function exists({ host, keyboard }: Prompts, path: string): Promise<boolean> {
  if (host.may("read", path)) return peek(host, path)?.kind === "file";
  // This needs only the permission that saving will need.
  keyboard.release();
  try {
    await (await host.open(path, "write")).close();
    return true;
  } catch {
    // Whatever is wrong besides its absence is reported when the job runs.
    return false;
  }
}

export async function askOutputPath(prompts: Prompts): Promise<string> {
  while (true) {
    const path = await prompts.line(
      "Path of the file to write",
      (typed) => resolveTyped(prompts.host, typed),
    );
    if (!await exists(prompts, path)) return path;
    if (await prompts.confirm(`${path} exists. Overwrite it?`, false)) return path;
  }
}
