import { base2 } from "../../codecs/base2/presets.ts";
import { findDump, parseDump } from "../../formats/dump.ts";
import { linesOf } from "../../formats/lines.ts";
import { isHex, MAX_HELD, type Wrapper } from "../context.ts";

export const dump: Wrapper = {
  name: "hex dump",
  holds: (codec) => isHex(codec) || codec === base2,
  find(pasted, { codec, byteOrder, maxBytes = Infinity, findings, field }) {
    // Web pages keep a dump's columns with no-break spaces.
    const source = pasted.replace(/\u00a0/g, () => " ");
    const digits = isHex(codec) ? 2 : 8;
    const start = field === undefined ? findDump(source.text, digits) : undefined;
    if (start === undefined) return undefined;
    return () =>
      parseDump(source, start, {
        digits,
        byteOrder,
        maxBytes: Math.min(maxBytes, MAX_HELD),
        warn: (warning) => findings.warnings.add(warning),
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
    "the first column may be a dump's offsets: remove it, or read it as data with --join",
  ],
  [
    (text) => /^[\da-f]{4,16}(?: [\da-f]{2}){2}/i.test(text.trimStart()),
    "the first group may be a dump's offset: give the whole dump, or read it as data with --join",
  ],
  [
    (text) =>
      [...linesOf(text)].every((line) => /^(?: [\da-f]{4,16}){1,64}$|^\*?$/.test(line.text)),
    "these look like od's words, whose byte order is swapped: dump it with od -tx1, or read them " +
    "as written with --join",
  ],
  [
    (text) => /^ {2}\d\d(?: {2}\d\d){1,64}$/m.test(text) && !/[^\d\s]/.test(text),
    "these groups look like od's decimal numbers: dump it with od -tx1, or read them as hex with --join",
  ],
];

export const unmarkedWords: Wrapper = {
  holds: isHex,
  find(source, { join }, { text }) {
    const repeat = source.text.search(/^\*\r?$/m);
    if (repeat >= 0) {
      return () =>
        source.fail(
          "ambiguous",
          repeat,
          'without offsets, a "*" hides how many lines it stands for; dump it again with -v',
        );
    }
    const reason = !join && source.text && UNPROVEN.find(([matches]) => matches(text))?.[1];
    return reason ? () => source.fail("ambiguous", 0, reason) : undefined;
  },
};
