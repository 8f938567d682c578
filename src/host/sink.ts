import { naming, whenReady } from "./failures.ts";
import type { Host, WriteHints, Writer } from "./host.ts";

/** Where a result goes. Exactly one of `commit` and `abandon` ends it. */
export interface Sink {
  /** Set where the result would share the screen with a progress bar. */
  isTerminal?: boolean;
  /** Set where it is standard output, unguarded. */
  isStandardOutput?: boolean;
  /** The bytes must stay as they are until the promise settles. */
  write(bytes: Uint8Array, hints?: WriteHints): Promise<void>;
  commit(): Promise<void>;
  /** Undoes what can be undone. */
  abandon(): Promise<void>;
}

export async function writeAll(
  writer: Writer,
  bytes: Uint8Array,
  hints?: WriteHints,
): Promise<void> {
  for (let at = 0; at < bytes.length;) {
    const written = whenReady(() => writer.write(bytes.subarray(at), hints));
    // An `await` for each small piece would take as long as the writes.
    at += typeof written === "number" ? written : await written;
  }
}

/** A sink that cannot take anything back: a pipe, a terminal or a device. */
export function streamSink(writer: Writer & { close?(): Promise<void> }, name: string): Sink {
  const close = () => naming("write", name, () => writer.close?.());
  return {
    write: (bytes, hints) => naming("write", name, () => writeAll(writer, bytes, hints)),
    commit: close,
    abandon: close,
  };
}

export function stdoutSink(host: Host): Sink {
  return { ...streamSink(host.stdout, "standard output"), isStandardOutput: true };
}
