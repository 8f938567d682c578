import { loadCodec, VARIANTS } from "../job/variants.ts";
import { formatTable } from "../job/wording.ts";
import { type Flag, FLAGS, spellingsOf } from "./flags.ts";

const USAGE = `basewise: bytes to text and back

Usage:
  basewise                          open the terminal UI, or encode piped input
  basewise [encode] [FILE] [flags]
  basewise decode [FILE] [flags]
  basewise inspect [FILE]           guess the encoding
  basewise find [FILE…]             list the encoded values in a log or any text
  basewise show [FILE…]             print a text with its values decoded
  basewise edit FILE [--field NAME] edit a file's values as plain text
  basewise list                     list the codecs, each with a sample
  basewise completions bash|zsh|fish
`;

const EXAMPLES = `Examples:
  basewise -i 'hello'                   aGVsbG8=
  basewise decode -i 'aGVsbG8='         hello
  basewise -t base32 photo.jpg -o photo.txt
  basewise decode --field password secret.yaml
  basewise decode -t hex --to base64 -i c0de01

Exit codes: 0 success, 1 bad data or I/O error, 2 bad usage, 130 Ctrl-C.
find exits as grep does: 0 if it found a value, 1 if not, 2 for an error.
`;

const SAMPLE = "Hi?>";

function helpLine(flag: Flag): string {
  const usage = [spellingsOf(flag).join(", "), flag.value].join(" ");
  return `  ${usage.padEnd(21)} ${flag.help}\n`;
}

export function help(): string {
  const groups = [...new Set(FLAGS.map(({ group }) => group))].filter(Boolean);
  const sections = groups.map((name) =>
    `${name}:\n${FLAGS.filter(({ group }) => group === name).map(helpLine).join("")}`
  );
  return [USAGE, ...sections, EXAMPLES].join("\n");
}

export async function listCodecs(): Promise<string> {
  const rows = VARIANTS.map(async ({ name, description, size }) => [
    name,
    size ? `(${size} bytes only)` : (await loadCodec({ type: name, prefix: "a" })).encode(SAMPLE),
    description,
  ]);
  return formatTable([["NAME", `"${SAMPLE}"`, "USE"], ...await Promise.all(rows)]);
}
