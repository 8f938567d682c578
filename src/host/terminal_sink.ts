import { Transcoder } from "../engine/transcoder.ts";
import { hasControls } from "../text/printable.ts";
import { decodeUtf8, encodeUtf8 } from "../engine/utf8.ts";
import type { Sink } from "./sink.ts";

/** A carriage return on its own would let text overwrite what came before it. */
function isSafeForTerminal(text: string): boolean {
  return !hasControls(text) && !/\r[^\n]/.test(text);
}

/** Lets only plain text through to a terminal, and leaves the prompt a line of its own. */
export function guardTerminal(sink: Sink): Sink {
  const refusal = () =>
    new Error("the result is binary or holds control characters; save it with -o FILE, or pipe it");
  let last = "\n";
  const reader = new Transcoder("utf-8", "utf-8", refusal);
  return {
    isTerminal: true,
    write(bytes) {
      const text = decodeUtf8(reader.write(bytes));
      if (!isSafeForTerminal(last + text)) throw refusal();
      last = text.at(-1) ?? last;
      return sink.write(encodeUtf8(text));
    },
    async commit() {
      reader.end();
      if (last !== "\n") await sink.write(encodeUtf8("\n"));
      await sink.commit();
    },
    abandon: sink.abandon,
  };
}
