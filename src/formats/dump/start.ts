// Recognising a hex dump, as xxd, hexdump, od, tcpdump and Wireshark print them.
import { type DigitsPerByte, type DumpRow, parseDumpData, rowOf, sizeOf } from "./line.ts";
import { linesOf } from "../../text/lines.ts";

// Lines allowed above the dump, such as a shell prompt or tcpdump's summary of the packet.
const MAX_TITLE_LINES = 8;

/** Whether the first column is offsets, and not a group of data like the others. */
function hasOffsets(first: DumpRow, nextLine: string, digits: DigitsPerByte): boolean {
  const group = /^[ \t]+([\da-f]+)(?=\s|$)/i.exec(first.rest)?.[1];
  if (!group) return first.marked && /^[ \t]+[\da-f]{2}/i.test(first.rest);
  const data = parseDumpData(first.rest, digits);
  if (first.marked || data?.hasText || nextLine.trim() === "*") return true;
  const next = rowOf(nextLine);
  const start = parseInt(first.offset, 16);
  if (next?.offset.length !== first.offset.length) {
    return start === 0 && first.rest.startsWith("  ");
  }
  if (group.length !== first.offset.length) return true;
  // The first column is as wide as the data, so only its values can show that it holds offsets: the
  // second is one row further on or, from 0, up to eight rows (lines may be missing).
  const step = parseInt(next.offset, 16) - start;
  const size = data ? sizeOf(data, digits) : 0;
  return step > 0 && (step === size || start === 0 && step % size === 0 && step <= 8 * size);
}

/** Where the dump's first line starts, if the text is a dump. */
export function findDump(text: string, digits: DigitsPerByte): number | undefined {
  let titles = 0;
  let first: DumpRow | undefined;
  let start = 0;
  for (const line of linesOf(text)) {
    if (!line.text.trim()) continue;
    if (first) return hasOffsets(first, line.text, digits) ? start : undefined;
    [first, start] = [rowOf(line.text), line.start];
    // A title has a letter that is neither a hex digit nor the x of `0x`, and is not a row of data
    // with a damaged offset.
    const isTitle = /[g-wyz]/i.test(line.text) && !/^\s*\S+(?: [\da-f]{2,16}){4}/i.test(line.text);
    if (!first && (!isTitle || ++titles > MAX_TITLE_LINES)) return undefined;
  }
  return first && hasOffsets(first, "", digits) ? start : undefined;
}
