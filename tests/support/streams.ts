import { toHex } from "./bytes.ts";

export function streamOf<Chunk>(chunks: Chunk[]) {
  return new ReadableStream<Chunk>({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk);
      controller.close();
    },
  });
}

/** What comes out in hex, or the error's message. */
export async function through(
  chunks: (string | Uint8Array)[],
  stream: TransformStream<string | Uint8Array, Uint8Array>,
) {
  const reader = streamOf(chunks).pipeThrough(stream).getReader();
  let hex = "";
  try {
    for (let read; !(read = await reader.read()).done;) hex += toHex(read.value);
    return hex;
  } catch (error) {
    return `${error}`;
  }
}

/** The same, for a call on the whole input, without the hint that only such a call can give. */
export function outcome(work: () => Uint8Array) {
  try {
    return toHex(work());
  } catch (error) {
    return `${error}`.replace(/ \([^()]+\?\),/, ",");
  }
}
