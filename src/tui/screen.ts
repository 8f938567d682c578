// Showing a result without letting it act on the terminal.
import { hex } from "../codecs/hex/presets.ts";
import { describeContent, textOf } from "../paste/content.ts";
import { Sample } from "../formats/sample.ts";
import { SNIFF_BYTES } from "../formats/sniff.ts";
import type { Sink } from "../host/sink.ts";
import { isSafeForTerminal } from "../host/terminal_sink.ts";
import { formatSize } from "../job/wording.ts";

const MAX_SHOWN_BYTES = 0x80000;
const EXCERPT_CHARACTERS = 800;
const DUMP_BYTES = 128;
const DUMP_COLUMNS = 16;

function hexDump(bytes: Uint8Array): string {
  let dump = "";
  for (let at = 0; at < Math.min(bytes.length, DUMP_BYTES); at += DUMP_COLUMNS) {
    const row = bytes.subarray(at, at + DUMP_COLUMNS);
    const pairs = hex.encode(row).replace(/../g, "$& ").padEnd(3 * DUMP_COLUMNS);
    const letters = String.fromCharCode(...row).replace(/[^ -~]/g, ".");
    dump += `${at.toString(16).padStart(4, "0")}  ${pairs} ${letters}\n`;
  }
  return dump;
}

/** A sink that keeps the start of a result, to show once the job has succeeded. */
export class Screen implements Sink {
  private sample = new Sample(MAX_SHOWN_BYTES);

  get bytes(): Uint8Array {
    return this.sample.bytes;
  }

  write(bytes: Uint8Array): Promise<void> {
    return Promise.resolve(this.sample.add(bytes));
  }

  async commit(): Promise<void> {}

  async abandon(): Promise<void> {}

  /** The lines to print, and whether they are the whole result as it is. */
  render(): { text: string; exact: boolean } {
    const { bytes, whole, size } = this.sample;
    const text = textOf(bytes, whole, "utf-8");
    if (text === undefined || !isSafeForTerminal(text)) {
      const { kind } = describeContent(bytes.subarray(0, SNIFF_BYTES), size <= SNIFF_BYTES);
      const what = kind === "text" ? "text with control characters" : kind;
      return { text: `${formatSize(size)} of ${what}:\n${hexDump(bytes)}`, exact: false };
    }
    if (whole) return { text: text.endsWith("\n") ? text : `${text}\n`, exact: true };
    const excerpt = [...text.slice(0, 2 * EXCERPT_CHARACTERS)].slice(0, EXCERPT_CHARACTERS).join(
      "",
    );
    return { text: `${excerpt}\n… ${formatSize(size)} in all, too long to show\n`, exact: false };
  }
}
