import { loadCodec, VARIANTS } from "../job/variants.ts";
import { formatTable } from "../job/wording.ts";
import { type Flag, flagsOf, spellingsOf } from "./flags.ts";

interface Page {
  usage: string;
  about: string;
  examples: string[];
  /** Unset where the usual ones hold. */
  exitCodes?: string;
}

const USUAL_EXIT_CODES = "0 success, 1 bad data or I/O error, 2 bad usage, 130 Ctrl-C";

const OVERVIEW: Page = {
  usage: "[COMMAND] [FILE] [flags]",
  about: `Bytes to text and back. With no command it encodes, and with no arguments at a
terminal it opens the UI. For one command's flags, run basewise COMMAND --help.

Commands:
  encode       turn bytes into text
  decode       turn text back into bytes; also -d
  inspect      guess the encoding
  find         list the encoded values in files, folders or any text
  show         print a text with its values decoded
  edit         edit a file's values as plain text
  list         list the codecs, each with a sample
  completions  print tab completion for bash, zsh or fish`,
  examples: ["-i 'hello'", "decode -i 'aGVsbG8='", "find -e AKIA .", "show secret.yaml"],
};

const PAGES: Record<string, Page> = {
  encode: {
    usage: "[encode] [FILE] [flags]",
    about: "Turns the bytes of FILE or standard input into text.",
    examples: ["-i 'hello'", "-t base32 photo.jpg -o photo.txt", "--data-url logo.png"],
  },
  decode: {
    usage: "decode [FILE] [flags]",
    about: "Turns the text of FILE or standard input back into bytes.",
    examples: [
      "decode -i 'aGVsbG8='",
      "decode --field password secret.yaml",
      "decode -t hex --to base64 -i c0de01",
    ],
  },
  inspect: {
    usage: "inspect [FILE] [flags]",
    about: "Guesses the encoding of FILE or standard input, and says what it holds.",
    examples: ["inspect -i MZXW6===", "inspect token.txt"],
  },
  find: {
    usage: "find [FILE|FOLDER…] [flags]",
    about: `Lists the encoded values in any text, gzipped or not. In a folder it passes over
.git, what .gitignore names, binary files and links.`,
    examples: [
      "find app.log.gz",
      "find -e AKIA .",
      "find --content image --extract images page.html",
    ],
    exitCodes: "0 a value was found, 1 none was, 2 an error",
  },
  show: {
    usage: "show [FILE…] [flags]",
    about: "Prints a text with its encoded values decoded where they stand.",
    examples: ["show secret.yaml", "show --extract images notes.md"],
  },
  edit: {
    usage: "edit FILE [flags]",
    about: `Opens FILE in $VISUAL or $EDITOR with its values decoded, and encodes again what
you changed.`,
    examples: ["edit secret.yaml", "edit config.json --field auth --set keeper:plums"],
  },
  list: { usage: "list", about: "Lists the codecs, each with a sample.", examples: ["list"] },
  completions: {
    usage: "completions bash|zsh|fish",
    about: "Prints a script for tab completion. Load it in your shell's start-up file.",
    examples: ["completions fish | source"],
  },
};

const SAMPLE = "Hi?>";

const USAGE_COLUMNS = 21;

function helpLine(flag: Flag): string {
  const usage = [spellingsOf(flag).join(", "), flag.value].join(" ").trimEnd();
  const gap = usage.length > USAGE_COLUMNS ? `\n  ${" ".repeat(USAGE_COLUMNS)}` : "";
  return `  ${usage.padEnd(USAGE_COLUMNS)}${gap} ${flag.help}\n`;
}

/** A command's page, or with none the overview. */
export function help(topic?: string): string {
  const page = PAGES[topic ?? ""] ?? OVERVIEW;
  const flags = flagsOf(page === OVERVIEW ? undefined : topic);
  const groups = [...new Set(flags.map(({ group }) => group))].filter(Boolean);
  return [
    `Usage: basewise ${page.usage}\n`,
    `${page.about}\n`,
    ...groups.map((name) =>
      `${name}:\n${flags.filter(({ group }) => group === name).map(helpLine).join("")}`
    ),
    `Examples:\n${page.examples.map((example) => `  basewise ${example}\n`).join("")}`,
    `Exit codes: ${page.exitCodes ?? USUAL_EXIT_CODES}.\n`,
  ].join("\n");
}

export async function listCodecs(): Promise<string> {
  const rows = VARIANTS.map(async ({ name, description, size }) => [
    name,
    size ? `(${size} bytes only)` : (await loadCodec({ type: name, prefix: "a" })).encode(SAMPLE),
    description,
  ]);
  return formatTable([["NAME", `"${SAMPLE}"`, "USE"], ...await Promise.all(rows)]);
}
