import type { LineConverter } from "../text/line_converter.ts";
import type { Chunks } from "./chunks.ts";

/** Yields the converted lines as soon as they are complete. */
export async function* eachLine(
  chunks: Chunks,
  lines: LineConverter,
  drain: () => void | Promise<void> = () => lines.drain(),
): AsyncGenerator<Uint8Array> {
  try {
    for await (const chunk of chunks) {
      lines.push(chunk);
      await drain();
      yield lines.output.lend();
    }
    lines.close();
    await drain();
  } catch (error) {
    // The lines before a bad one are written, wherever the chunk boundaries fell.
    yield lines.output.lend();
    throw error;
  }
  yield lines.output.lend();
}
