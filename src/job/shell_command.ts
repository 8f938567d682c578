import { printable } from "../text/printable.ts";
import { encodeUtf8 } from "../engine/utf8.ts";
import { flagOf, type Job, SETTINGS } from "./job.ts";

// Longer text is shown as a FILE placeholder rather than inline.
const MAX_TEXT = 2000;

const SHORT_FLAGS: Record<string, string> = { type: "-t", wrap: "-w", output: "-o" };

/** One word for a POSIX shell. Control characters take the `$'…'` form, so that none is printed. */
export function quote(word: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word)) return word;
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  const escaped = [...word].map((character) => {
    if (printable(character) === character) return character.replace(/['\\]/, "\\$&");
    if ("\n\r\t".includes(character)) return printable(character);
    return [...encodeUtf8(character)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join(
      "",
    );
  });
  return `$'${escaped.join("")}'`;
}

/** A file named `-` needs a path: a bare `-` is a standard stream, even after `--`. */
function asPath(path: string): string {
  return path === "-" ? "./-" : path;
}

/** The arguments for an input file. A file named `decode` is safe, as the action comes first. */
function fileWords(path: string): string[] {
  const word = asPath(path);
  return [...word.startsWith("-") ? ["--"] : [], quote(word)];
}

/** The command line that does the same as a job. */
export function shellCommand(job: Job): string {
  const words = ["basewise", job.action];
  for (const setting of SETTINGS[job.action]) {
    const value = job[setting];
    if (value === undefined || setting === "type" && value === "base64") continue;
    if (value === false) words.push(`--no-${setting}`);
    else words.push(SHORT_FLAGS[setting] ?? flagOf(setting));
    // A flag takes the next word whatever it looks like, so its value needs no `--`.
    if (typeof value !== "boolean") {
      words.push(quote(setting === "output" ? asPath(`${value}`) : `${value}`));
    }
  }
  const { input } = job;
  if (input.kind === "file") words.push(...fileWords(input.path));
  else if (input.kind === "bytes") words.push("FILE  # with the bytes saved in FILE");
  else if (input.kind === "text") {
    const fits = input.text.length <= MAX_TEXT && !input.text.includes("\0");
    words.push(fits ? `-i ${quote(input.text)}` : "FILE  # with the text saved in FILE");
  }
  return words.join(" ");
}
