// The one table of flags, behind parsing, help and completions.
import { CHARSET_NAMES } from "../job/charsets/labels.ts";
import type { Settings } from "../job/job.ts";
import { VARIANTS } from "../job/variants.ts";

export const COMMANDS: readonly string[] = [
  "encode",
  "decode",
  "inspect",
  "find",
  "list",
  "completions",
  "help",
];
export const SHELLS: readonly string[] = ["bash", "zsh", "fish"];

export type Group = "Input and output" | "Codec" | "Encoding" | "Decoding" | "General";

/** What a flag sets: one of a job's settings, or something about the run. */
export type Key = keyof Settings | "input" | "extract" | "decode" | "quiet" | "help" | "version";

export interface Flag {
  name: string;
  /** Each letter is a short form. */
  short?: string;
  key: Key;
  /** What stands for its value in help. Unset for a switch. */
  value?: string;
  choices?: readonly string[];
  /** What a switch sets, if not true. */
  sets?: string | false;
  /** Unset for a flag that another's help mentions. */
  group?: Group;
  help: string;
}

const NAMES = VARIANTS.map(({ name }) => name);

function inGroup(group: Group, flags: Flag[]): Flag[] {
  return flags.map((flag) => ({ ...flag, group }));
}

export const FLAGS: readonly Flag[] = [
  ...inGroup("Input and output", [
    {
      name: "input",
      short: "i",
      key: "input",
      value: "TEXT",
      help: "instead of FILE or standard input",
    },
    {
      name: "output",
      short: "o",
      key: "output",
      value: "FILE",
      help: "replaced only once the whole result is good",
    },
    { name: "lines", key: "lines", help: "one value a line" },
    {
      name: "charset",
      key: "charset",
      value: "NAME",
      choices: CHARSET_NAMES,
      help: "of the text inside: utf-16, latin1, gbk or any WHATWG label",
    },
  ]),
  ...inGroup("Codec", [
    {
      name: "type",
      short: "t",
      key: "type",
      value: "NAME",
      choices: NAMES,
      help: "default base64; basenc's flags, such as --base32, work too",
    },
    { name: "alphabet", key: "alphabet", value: "CHARS", help: "your own symbols, in order" },
    { name: "padding", key: "padding", help: "pad the end with =" },
    { name: "no-padding", key: "padding", sets: false, help: "do not" },
    { name: "data-url", key: "dataUrl", help: "write a data URL; when decoding, insist on one" },
    {
      name: "pem",
      key: "pem",
      value: "LABEL",
      help: "write a PEM block; when decoding, take those with this label",
    },
  ]),
  ...inGroup("Encoding", [
    {
      name: "wrap",
      short: "wb",
      key: "wrap",
      value: "N",
      help: "columns in a line (default: one line)",
    },
    { name: "trim", key: "trim", help: "drop one final line end first" },
    {
      name: "media-type",
      key: "mediaType",
      value: "TYPE",
      help: "for --data-url (default: from the content or the file name)",
    },
    { name: "prefix", key: "prefix", value: "TEXT", help: "for bech32 and bech32m, such as npub" },
  ]),
  ...inGroup("Decoding", [
    {
      name: "decode",
      short: "dD",
      key: "decode",
      help: "decode, through quotes, escapes, PEM, hex dumps and the like",
    },
    { name: "field", key: "field", value: "NAME", help: "the value with this name or dotted path" },
    { name: "to", key: "to", value: "NAME", choices: NAMES, help: "write the bytes in this codec" },
    { name: "inflate", key: "inflate", help: "unpack gzip, zlib or raw deflate" },
    { name: "deep", key: "deep", help: "take off every further layer that is proven" },
    { name: "strict", key: "strict", help: "repair nothing: take only what encode writes" },
    { name: "join", key: "join", help: "read uneven lines and groups as one value" },
    { name: "ignore-garbage", key: "ignoreGarbage", help: "skip foreign characters and spaces" },
    { name: "plus-for-space", key: "plusForSpace", help: "read each space as a lost +" },
    {
      name: "byte-order",
      key: "byteOrder",
      value: "ORDER",
      choices: ["little", "big"],
      help: "of the words in a hex dump: little or big",
    },
  ]),
  ...inGroup("General", [
    { name: "json", key: "json", help: "with inspect or find, for scripts" },
    { name: "extract", key: "extract", value: "DIR", help: "with find, save each value there" },
    { name: "quiet", short: "q", key: "quiet", help: "no notes, warnings or progress bar" },
    { name: "help", short: "h", key: "help", help: "show this help" },
    { name: "version", short: "V", key: "version", help: "show the version" },
  ]),
  ...VARIANTS.flatMap(({ name, flag }): Flag[] =>
    flag ? [{ name: flag, key: "type", sets: name, help: `as -t ${name}` }] : []
  ),
];

/** Each way to write a flag, short ones first. */
export function spellingsOf({ name, short = "" }: Flag): string[] {
  return [...[...short].map((letter) => `-${letter}`), `--${name}`];
}
