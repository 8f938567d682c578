// Text that is plainly valid is decoded as it is, whatever else it may look like.
import { SKIP, valueIn } from "../../engine/alphabet.ts";
import { traitsOf } from "../../engine/known_codecs.ts";
import { lazily } from "../../engine/lazily.ts";
import { scanPlainRun } from "../../engine/scan.ts";
import type { Codec } from "../../engine/types.ts";
import { fromRawText } from "../../text/raw_text.ts";
import { isLineEnd } from "../../text/places.ts";

const WINDOW = 0x8000;
const scratch = /* @__PURE__ */ lazily(() => new Uint8Array(3 * WINDOW));

/** The length of the run of symbols and line ends at an index, up to one window. */
function runLengthAt(text: string, at: number, table: Int16Array): number {
  const bytes = fromRawText(text.slice(at, at + WINDOW), scratch());
  return scanPlainRun(table, bytes, 0, bytes.length).end;
}

/** Whether each line is symbols, then any padding, with space only at its edges. */
export function isPlain(text: string, codec: Codec): boolean {
  const { alphabet: { lenient, padding }, marks } = traitsOf(codec);
  let nextBulkScan = WINDOW;
  let started = false;
  let ended = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at)!;
    if (code > 0xffff) at++;
    const value = valueIn(lenient, code);
    if (value >= 0 || marks?.includes(code)) {
      if (ended) return false;
      started = true;
      if (at < nextBulkScan) continue;
      // The run's last character is left to this loop, as it may be a line end.
      nextBulkScan = at + WINDOW - 1;
      at += Math.max(0, runLengthAt(text, at, lenient.table) - 2);
    } else if (isLineEnd(code)) started = ended = false;
    else if (code === padding) ended = true;
    else if (value !== SKIP) return false;
    else if (code <= 32) ended = started;
  }
  return true;
}
