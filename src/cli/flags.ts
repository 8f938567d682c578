// The one table of flags, behind parsing, help and completions.
import { CHARSET_NAMES } from "../job/charsets/labels.ts";
import { KINDS } from "../job/find/criteria.ts";
import { SETTINGS, type Settings } from "../job/job.ts";
import { VARIANTS } from "../job/variants.ts";

export const SHELLS: readonly string[] = ["bash", "zsh", "fish"];

export type Group =
  | "Input and output"
  | "Codec"
  | "Encoding"
  | "Decoding"
  | "Editing"
  | "Searching"
  | "General";

/** What a flag sets: one of a job's settings, or something about the run. */
export type Key =
  | keyof Settings
  | "input"
  | "extract"
  | "set"
  | "setFrom"
  | "regexp"
  | "ignoreCase"
  | "content"
  | "minSize"
  | "filesWithMatches"
  | "count"
  | "recursive"
  | "lineNumber"
  | "unrestricted"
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
  /** Whether it may be given several times, with different values. */
  repeats?: boolean;
  /** What is different about it in some commands. */
  in?: Record<string, Partial<Pick<Flag, "help" | "choices" | "group">>>;
}

/** Each command, and what its flags may set. */
export const KEYS_OF: Record<string, readonly Key[]> = {
  encode: [...SETTINGS.encode, "input", "quiet"],
  decode: [...SETTINGS.decode, "decode", "input", "quiet"],
  inspect: [...SETTINGS.inspect, "input", "quiet"],
  find: [
    "input",
    "type",
    "json",
    "extract",
    "regexp",
    "ignoreCase",
    "content",
    "minSize",
    "filesWithMatches",
    "count",
    "recursive",
    "lineNumber",
    "unrestricted",
    "quiet",
  ],
  show: ["input", "extract", "quiet"],
  edit: ["field", "set", "setFrom", "output", "quiet"],
  list: [],
  completions: [],
  help: [],
};
export const COMMANDS: readonly string[] = Object.keys(KEYS_OF);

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
      in: { edit: { help: "write the result to FILE, and leave the original alone" } },
    },
    {
      name: "json",
      key: "json",
      help: "print JSON",
      in: { find: { help: "print one JSON object a line" } },
    },
    {
      name: "extract",
      key: "extract",
      value: "DIR",
      help: "save each decoded value as a file in DIR",
      in: { show: { help: "save binary values in DIR, and show their paths" } },
    },
    {
      name: "files-with-matches",
      short: "l",
      key: "filesWithMatches",
      help: "print only the names of files that have a value",
    },
    { name: "count", short: "c", key: "count", help: "print only how many values each file has" },
    {
      name: "recursive",
      short: "r",
      key: "recursive",
      help: "with no FILE, search the current folder",
    },
    {
      name: "unrestricted",
      short: "u",
      key: "unrestricted",
      help: "also search .git, ignored files and binary files",
    },
    {
      name: "lines",
      key: "lines",
      help: "encode or decode each line separately",
      in: {
        encode: { help: "encode each line separately" },
        decode: { help: "decode each line separately" },
      },
    },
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
      in: {
        find: {
          group: "Searching",
          choices: ["base64", "hex", "base32"],
          help: "look only for base64, hex or base32",
        },
      },
    },
    { name: "alphabet", key: "alphabet", value: "CHARS", help: "use your own alphabet" },
    { name: "padding", key: "padding", help: "pad the end with =" },
    { name: "no-padding", key: "padding", sets: false, help: "leave the padding out" },
    {
      name: "data-url",
      key: "dataUrl",
      help: "write a data URL; when decoding, require one",
      in: { encode: { help: "write a data URL" }, decode: { help: "require a data URL" } },
    },
    {
      name: "pem",
      key: "pem",
      value: "LABEL",
      help: "write a PEM block; when decoding, read only LABEL blocks",
      in: {
        encode: { help: "write a PEM block" },
        decode: { help: "read only the PEM blocks with this LABEL" },
      },
    },
  ]),
  ...inGroup("Encoding", [
    {
      name: "wrap",
      short: "wb",
      key: "wrap",
      value: "N",
      help: "wrap at N columns (default: one line)",
      in: { decode: { help: "with --to, wrap at N columns (default: one line)" } },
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
      in: { decode: { help: "with --to bech32 or bech32m, the prefix, such as npub" } },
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
      help: "decode the value with this name or dotted path",
      in: { edit: { group: "Editing", help: "edit only the value with this name or dotted path" } },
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
  ...inGroup("Searching", [
    {
      name: "regexp",
      short: "e",
      key: "regexp",
      value: "PATTERN",
      repeats: true,
      help: "keep values whose decoded content matches",
    },
    { name: "ignore-case", key: "ignoreCase", help: "let PATTERN match in either case" },
    {
      name: "content",
      key: "content",
      value: "KIND,…",
      repeats: true,
      choices: KINDS,
      help: "keep kinds: text, json, png, image, pem, binary, etc.",
    },
    {
      name: "min-size",
      key: "minSize",
      value: "N",
      help: "keep values of N bytes or more, such as 100 or 10k",
    },
  ]),
  ...inGroup("General", [
    { name: "quiet", short: "q", key: "quiet", help: "hide notes, warnings and the progress bar" },
    { name: "help", short: "h", key: "help", help: "show this help" },
    { name: "version", short: "V", key: "version", help: "show the version" },
  ]),
  { name: "line-number", short: "n", key: "lineNumber", help: "as in grep; always on" },
  ...VARIANTS.flatMap(({ name, flag }): Flag[] =>
    flag ? [{ name: flag, key: "type", sets: name, help: `as -t ${name}` }] : []
  ),
];

/** Each way to write a flag, short ones first. */
export function spellingsOf({ name, short = "" }: Flag): string[] {
  return [...[...short].map((letter) => `-${letter}`), `--${name}`];
}

/** A command's flags, as it describes them. With no command, those that encode and decode. */
export function flagsOf(command?: string): Flag[] {
  const keys = command ? KEYS_OF[command] : [...KEYS_OF.encode, ...KEYS_OF.decode, "version"];
  const flags = FLAGS.filter(({ key }) => key === "help" || keys.includes(key))
    .map((flag) => ({ ...flag, ...flag.in?.[command ?? ""] }));
  const codecs = flags.find(({ name }) => name === "type")?.choices;
  return flags.filter(({ key, sets }) => key !== "type" || !sets || codecs!.includes(sets));
}
