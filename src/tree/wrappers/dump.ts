import { base2 } from "../../codecs/base2/presets.ts";
import { findDump } from "../../formats/dump/start.ts";
import { DumpReader } from "../../formats/dump/reader.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { linesOf } from "../../text/lines.ts";
import { isHex } from "../families.ts";
import { around, type BodyReader, type Frame, type Wrapper } from "./wrapper.ts";
import { Notes } from "../notes.ts";
import { MAX_HELD, type ReadOptions } from "../request.ts";

/** One line such as `0xdead beef`, whose first group may be an offset, or data like the rest. */
function isEvenLineAfterPrefix(text: string): boolean {
  const [, first = "", second] =
    /^\s*0x([\da-f]{4,16}) ([\da-f]{4,16})(?: [\da-f]{2,16}){0,64}\s*$/i.exec(text) ?? [];
  return /[^0]/.test(first) && first.length === second.length;
}

function frameOf({ text }: Excerpt, { codec, byteOrder }: ReadOptions): Frame | undefined {
  const digits = isHex(codec) ? 2 : 8;
  const start = findDump(text, digits);
  if (start === undefined || isEvenLineAfterPrefix(text)) return undefined;
  const openReader = (): BodyReader => {
    const notes = new Notes();
    const warn = (reason: string): void => notes.doubt({ reason });
    const options = {
      digits,
      byteOrder,
      hasTitle: start > 0,
      maxRepeated: MAX_HELD,
      warn,
    } as const;
    return Object.assign(new DumpReader(options), { notes });
  };
  return { headerLength: start, body: { openReader } };
}

export const dump: Wrapper = {
  name: "hex dump",
  kind: "value",
  holds: (codec) => isHex(codec) || codec === base2,
  frame: frameOf,
  open(source, reading) {
    const frame = frameOf(source, reading);
    return frame && around(source.slice(frame.headerLength), frame.body);
  },
};

/**
 * Whether the first column counts the bytes of the first line, in under four digits. Such short
 * offsets look too much like data for the text to be read as a dump.
 */
function hasShortOffsets(text: string): boolean {
  const [, data, next] =
    /^\s*0{1,3}:?((?: +[\da-f]{2,4}){2,32}) *\r?\n\s*([\da-f]{1,3}):? /i.exec(text) ?? [];
  const size = data?.replace(/ /g, "").length / 2;
  return size === parseInt(next, 16) && size % 2 === 0;
}

// Texts that look like dumps but do not show how to read them, such as the output of `od -An`. Each
// is refused. Where `mayBeData` is set, the text may also be plain hex, so `join` is offered.
const AMBIGUOUS_DUMPS: [matches: (text: string) => boolean, reason: string, mayBeData?: true][] = [
  [
    hasShortOffsets,
    "the first column may be a dump's offsets; if so, remove it",
    true,
  ],
  [
    (text) =>
      /^[\da-f]{4,16}(?: [\da-f]{2}){2}/i.test(text.trimStart()) || isEvenLineAfterPrefix(text),
    "the first group may be a dump's offset; if so, give the whole dump",
    true,
  ],
  [
    (text) =>
      Array.from(linesOf(text)).every((line) => /^(?: [\da-f]{4,16}){1,64}$|^\*?$/.test(line.text)),
    "these look like od's words, whose byte order is swapped; if so, dump it with od -tx1",
  ],
  [
    (text) => /^ {2}\d\d(?: {2}\d\d){1,64}$/m.test(text) && !/[^\d\s]/.test(text),
    "these groups look like od's decimal numbers; if so, dump it with od -tx1",
  ],
];

const REPEAT_MARK = /^\*\r?$/m;

/** Removes nothing: it only refuses hex that looks like an ambiguous dump. */
export const unmarkedWords: Wrapper = {
  kind: "value",
  holds: isHex,
  lateSign: REPEAT_MARK,
  open(source, { join }, { text }) {
    const repeat = source.text.search(REPEAT_MARK);
    if (repeat >= 0) {
      const reason =
        'without offsets, a "*" hides how many lines it stands for; dump it again with -v';
      source.fail("ambiguous", repeat, reason);
    }
    const [, reason, mayBeData] =
      !join && source.text && AMBIGUOUS_DUMPS.find(([matches]) => matches(text)) || [];
    return reason ? source.fail("ambiguous", 0, reason, mayBeData && [{ join: true }]) : undefined;
  },
};
