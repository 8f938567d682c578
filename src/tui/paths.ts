import { LimitedBytesTransformStream } from "@std/streams/limited-bytes-transform-stream";
import { toBytes } from "@std/streams";
import { attempt } from "../host/failures.ts";
import type { Host } from "../host/host.ts";
import { directoryOf } from "../host/links.ts";
import { openSource, peek } from "../host/source.ts";
import type { Chunks } from "../job/chunks.ts";
import { readWhole } from "../job/edit.ts";
import type { Input } from "../job/job.ts";
import { MAX_HELD } from "../tree/request.ts";
import { shorten } from "../job/layout.ts";
import { askLine, choose } from "./prompts.ts";
import type { Terminal } from "./terminal.ts";
import { commonStart, unquotePath } from "./typed_path.ts";

const MAX_PIPED_MIB = 64;

/** `mayAsk` lets Deno ask for the home directory. */
function pathOf(host: Host, typed: string, mayAsk: boolean): string {
  const path = peek(host, typed) ? typed : unquotePath(typed, host.windows);
  const home = (host.windows ? /^~(?:[/\\]|$)/ : /^~(?:\/|$)/).test(path) && host.home(mayAsk);
  return home ? home + path.slice(1) : path;
}

/** The typed path's directory, and the entries there that it could go on to. */
function completionsOf(host: Host, typed: string): [directory: string, names: string[]] {
  const path = pathOf(host, typed, false);
  const directory = directoryOf(host, path);
  const start = path.slice(directory.length);
  const entries = host.may("read", directory || ".")
    ? attempt(() => host.list(directory || "."))
    : undefined;
  const names = (entries ?? [])
    .filter(({ name }) => name.startsWith(start) && (start !== "" || !name.startsWith(".")))
    .map(({ name, isDirectory }) => isDirectory ? `${name}/` : name);
  return [directory, names.sort()];
}

function askPath<Value>(
  terminal: Terminal,
  title: string,
  accept: (path: string) => Promise<Value>,
  suggested?: string,
): Promise<Value | undefined> {
  const { host, keyboard } = terminal;
  return askLine(terminal, {
    title: suggested ? `${title} (${suggested}, if left empty)` : title,
    hint: "Tab completes, Enter finishes, Esc goes back",
    complete(typed) {
      const [directory, names] = completionsOf(host, typed);
      return names.length ? directory + commonStart(names) : typed;
    },
    below: (typed, rows) =>
      completionsOf(host, typed)[1].slice(0, rows).map((name) =>
        terminal.paint("dim", shorten(`  ${name}`, terminal.columns))
      ),
  }, (typed) => {
    if (!typed.trim() && !suggested) throw new Error("type a path, or press Esc to go back");
    // Deno asks for a permission only in line mode.
    keyboard.release();
    return accept(typed.trim() ? pathOf(host, typed, true) : suggested!);
  });
}

/** A pipe can be read only once, and a job may run again with other options. */
function gather(chunks: Chunks): Promise<Uint8Array> {
  const copies = new ReadableStream<Uint8Array>({
    async start(controller) {
      for await (const chunk of chunks) controller.enqueue(new Uint8Array(chunk));
      controller.close();
    },
  });
  const limit = new LimitedBytesTransformStream(MAX_PIPED_MIB * 0x100000, { error: true });
  return toBytes(copies.pipeThrough(limit)).catch((error) => {
    throw error instanceof RangeError
      ? new Error(`a pipe or device may give up to ${MAX_PIPED_MIB} MiB here; use flags for more`)
      : error;
  });
}

export function askInputFile(terminal: Terminal): Promise<Input | undefined> {
  return askPath(terminal, "Path of the file to read", async (path): Promise<Input> => {
    const source = await openSource(terminal.host, { kind: "file", path });
    try {
      return source.size === undefined
        ? { kind: "bytes", bytes: await gather(source.chunks) }
        : { kind: "file", path };
    } finally {
      source.close();
    }
  });
}

/** Asks for a path until `accept` gives a value for that file's bytes. */
export function askFileContent<Value>(
  terminal: Terminal,
  title: string,
  accept: (bytes: Uint8Array) => Value,
): Promise<Value | undefined> {
  return askPath(terminal, title, async (path) => {
    const source = await openSource(terminal.host, { kind: "file", path });
    const bytes = await readWhole(source.chunks).catch((error) => {
      throw error instanceof RangeError
        ? new Error(`the file may have up to ${MAX_HELD >> 20} MiB`)
        : error;
    }).finally(() => source.close());
    return accept(bytes);
  });
}

async function exists(host: Host, path: string): Promise<boolean> {
  if (host.may("read", path)) return peek(host, path)?.kind === "file";
  // This needs only the permission that saving will need. Any other fault shows when it is saved.
  return await host.open(path, "write").then((file) => file.close().then(() => true), () => false);
}

/** Asks for a path until `save` has written there, and gives it. */
export function askOutputFile(
  terminal: Terminal,
  save: (path: string) => Promise<void>,
  suggested?: string,
): Promise<string | undefined> {
  return askPath(terminal, "Path of the file to write", async (path) => {
    const replaces = await exists(terminal.host, path);
    if (
      replaces &&
      !await choose(terminal, `${path} exists. Replace it?`, [["No", false], ["Yes", true]])
    ) {
      throw new Error("the file was kept; give another path");
    }
    terminal.keyboard.release();
    await save(path);
    return path;
  }, suggested);
}
