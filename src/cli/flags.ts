// The one table of flags, behind parsing, help and completions.
import { CHARSET_NAMES } from "../job/charsets/labels.ts";
import type { Settings } from "../job/job.ts";
import { VARIANTS } from "../job/variants.ts";

export const COMMANDS: readonly string[] = [
  "encode",
  "decode",
  "inspect",
  "find",
  "show",
  "edit",
  "list",
  "completions",
  "help",
];
export const SHELLS: readonly string[] = ["bash", "zsh", "fish"];

export type Group = "Input and output" | "Codec" | "Encoding" | "Decoding" | "Editing" | "General";

/** What a flag sets: one of a job's settings, or something about the run. */
export type Key =
  | keyof Settings
  | "input"
  | "extract"
  | "set"
  | "setFrom"
  | "decode"
  | "quiet"
  | "help"
  | "version";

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
      help: "read TEXT instead of FILE or standard input",
    },
    {
      name: "output",
      short: "o",
      key: "output",
      value: "FILE",
      help: "write to FILE, replacing it only on success",
    },
    { name: "lines", key: "lines", help: "encode or decode each line separately" },
    {
      name: "charset",
      key: "charset",
      value: "NAME",
      choices: CHARSET_NAMES,
      help: "convert UTF-8 to or from utf-16, latin1, gbk, etc.",
    },
  ]),
  ...inGroup("Codec", [
    {
      name: "type",
      short: "t",
      key: "type",
      value: "NAME",
      choices: NAMES,
      help: "the codec (default: base64); --base32 etc. work too",
    },
    { name: "alphabet", key: "alphabet", value: "CHARS", help: "use your own alphabet" },
    { name: "padding", key: "padding", help: "pad the end with =" },
    { name: "no-padding", key: "padding", sets: false, help: "leave the padding out" },
    { name: "data-url", key: "dataUrl", help: "write a data URL; when decoding, require one" },
    {
      name: "pem",
      key: "pem",
      value: "LABEL",
      help: "write a PEM block; when decoding, read only LABEL blocks",
    },
  ]),
  ...inGroup("Encoding", [
    {
      name: "wrap",
      short: "wb",
      key: "wrap",
      value: "N",
      help: "wrap at N columns (default: one line)",
    },
    { name: "trim", key: "trim", help: "drop one final newline from the input" },
    {
      name: "media-type",
      key: "mediaType",
      value: "TYPE",
      help: "the media type for --data-url (default: detected)",
    },
    {
      name: "prefix",
      key: "prefix",
      value: "TEXT",
      help: "the prefix for bech32 and bech32m, such as npub",
    },
  ]),
  ...inGroup("Decoding", [
    {
      name: "decode",
      short: "dD",
      key: "decode",
      help: "decode, unwrapping quotes, escapes, PEM, hex dumps, etc.",
    },
    {
      name: "field",
      key: "field",
      value: "NAME",
      help: "decode or edit the value with this name or dotted path",
    },
    {
      name: "to",
      key: "to",
      value: "NAME",
      choices: NAMES,
      help: "re-encode the result in this codec",
    },
    { name: "inflate", key: "inflate", help: "unpack the result from gzip, zlib or raw deflate" },
    { name: "deep", key: "deep", help: "keep decoding while the result is clearly encoded" },
    { name: "strict", key: "strict", help: "accept only what encode writes" },
    { name: "join", key: "join", help: "decode uneven lines or spaced groups as one value" },
    {
      name: "ignore-garbage",
      key: "ignoreGarbage",
      help: "skip spaces and other characters outside the alphabet",
    },
    { name: "plus-for-space", key: "plusForSpace", help: "read each space as +" },
    {
      name: "byte-order",
      key: "byteOrder",
      value: "ORDER",
      choices: ["little", "big"],
      help: "byte order of a hex dump's words: little or big",
    },
  ]),
  ...inGroup("Editing", [
    { name: "set", key: "set", value: "TEXT", help: "make TEXT the value, with no editor" },
    {
      name: "set-from",
      key: "setFrom",
      value: "FILE",
      help: "the same with FILE's bytes; - is standard input",
    },
  ]),
  ...inGroup("General", [
    { name: "json", key: "json", help: "with inspect or find, print JSON" },
    {
      name: "extract",
      key: "extract",
      value: "DIR",
      help: "with find or show, save decoded values in DIR",
    },
    { name: "quiet", short: "q", key: "quiet", help: "hide notes, warnings and the progress bar" },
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
