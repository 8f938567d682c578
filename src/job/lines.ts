import type { LineConverter } from "../formats/line_converter.ts";
import type { Chunks } from "./chunks.ts";

/** The results of a text's lines, as soon as each has ended. */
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
    // The lines before a bad one are written, however the input was cut.
    yield lines.output.lend();
    throw error;
  }
  yield lines.output.lend();
}
