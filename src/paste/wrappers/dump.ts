import { base2 } from "../../codecs/base2/presets.ts";
import { findDump, parseDump } from "../../formats/dump.ts";
import { linesOf } from "../../formats/lines.ts";
import { isHex } from "../families.ts";
import { around, type Wrapper } from "../layer.ts";
import { MAX_HELD } from "../request.ts";
import { wholeReader } from "../whole_reader.ts";

export const dump: Wrapper = {
  name: "hex dump",
  holds: (codec) => isHex(codec) || codec === base2,
  kind: "value",
  open(pasted, { codec, byteOrder }) {
    // Web pages keep a dump's columns with no-break spaces.
    const source = pasted.replace(/\u00a0/g, () => " ");
    const digits = isHex(codec) ? 2 : 8;
    const start = findDump(source.text, digits);
    if (start === undefined) return undefined;
    return around(source, {
      openReader: () =>
        wholeReader((text, notes) =>
          parseDump(text, start, {
            digits,
            byteOrder,
            maxBytes: MAX_HELD,
            warn: (reason) => notes.doubt({ reason }),
          })
        ),
    });
  },
};

/** Offsets of under four digits look too much like data to prove a dump. */
function hasShortOffsets(text: string): boolean {
  const [, data, next] =
    /^\s*0{1,3}:?((?: +[\da-f]{2,4}){2,32}) *\r?\n\s*([\da-f]{1,3}):? /i.exec(text) ?? [];
  const size = data?.replace(/ /g, "").length / 2;
  return size === parseInt(next, 16) && size % 2 === 0;
}

// Each is what a dump leaves when nothing proves how to read it, as with `od -An`.
const UNPROVEN: [matches: (text: string) => boolean, reason: string][] = [
  [
    hasShortOffsets,
    "the first column may be a dump's offsets; if so, remove it",
  ],
  [
    (text) => /^[\da-f]{4,16}(?: [\da-f]{2}){2}/i.test(text.trimStart()),
    "the first group may be a dump's offset; if so, give the whole dump",
  ],
  [
    (text) =>
      [...linesOf(text)].every((line) => /^(?: [\da-f]{4,16}){1,64}$|^\*?$/.test(line.text)),
    "these look like od's words, whose byte order is swapped; if so, dump it with od -tx1",
  ],
  [
    (text) => /^ {2}\d\d(?: {2}\d\d){1,64}$/m.test(text) && !/[^\d\s]/.test(text),
    "these groups look like od's decimal numbers; if so, dump it with od -tx1",
  ],
];

const REPEAT = /^\*\r?$/m;

export const unmarkedWords: Wrapper = {
  kind: "value",
  holds: isHex,
  lateSign: REPEAT,
  open(source, { join }, { text }) {
    const repeat = source.text.search(REPEAT);
    if (repeat >= 0) {
      const reason =
        'without offsets, a "*" hides how many lines it stands for; dump it again with -v';
      source.fail("ambiguous", repeat, reason);
    }
    const reason = !join && source.text && UNPROVEN.find(([matches]) => matches(text))?.[1];
    return reason ? source.fail("ambiguous", 0, reason, [{ join: true }]) : undefined;
  },
};
