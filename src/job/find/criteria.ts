// What a user asks of the values that `find` lists, read from the words that were typed.
import { UsageError } from "../job.ts";
import { messageOf, nearest } from "../wording.ts";

export interface Criteria {
  /** One of them must match. With none, every value does. */
  patterns: RegExp[];
  kinds?: string[];
  minSize: number;
}

/** The kinds that stand for one type in the list. */
export const KINDS_BY_TYPE: Record<string, string> = Object.fromEntries(
  ["JSON", "XML", "HTML", "PEM", "DER", "PNG", "JPEG", "GIF", "WebP", "SVG", "PDF", "ZIP"]
    .map((type) => [type.toLowerCase(), type]),
);
export const KINDS: readonly string[] = ["text", "binary", "image", ...Object.keys(KINDS_BY_TYPE)];

export function patternOf(source: string, ignoreCase: boolean): RegExp {
  // ripgrep's way to ignore case, which JavaScript lacks.
  if (source.startsWith("(?i)")) return patternOf(source.slice("(?i)".length), true);
  // With the `u` flag, grep's `[[:alpha:]]` and `\<` are errors, where they would match something
  // else without it. It also refuses a needless backslash, as in `\-`, so those are spelled in hex.
  const strict = source.replace(
    /\\([^])/g,
    (escape, mark: string) =>
      /[ !"#%&',:;=@_`~-]/.test(mark) ? `\\x${mark.charCodeAt(0).toString(16)}` : escape,
  );
  try {
    return new RegExp(strict, ignoreCase ? "imu" : "mu");
  } catch (error) {
    const cause = messageOf(error).split(": ").pop()!.toLowerCase();
    throw new UsageError(`-e needs a regular expression in JavaScript's syntax: ${cause}`);
  }
}

export function kindsOf(list: string): string[] {
  return list.split(",").map((word) => {
    const { name, edits } = nearest(word.trim(), KINDS);
    if (name === word.trim().toLowerCase()) return name;
    const guess = edits === 1 ? `did you mean ${name}?` : `it takes ${KINDS.join(", ")}`;
    throw new UsageError(`--content has no kind "${word}"; ${guess}`);
  });
}

/** As in the list, a kB is 1000 bytes. A KiB is 1024. */
export function sizeOf(text: string): number {
  const [, number, prefix, binary] = /^(\d+(?:\.\d+)?) ?(?:([kmg])(i)?)?b?$/i.exec(text) ?? [];
  if (!number) throw new UsageError("--min-size needs a number of bytes, such as 100, 10k or 2M");
  const power = prefix ? "kmg".indexOf(prefix.toLowerCase()) + 1 : 0;
  return Math.round(Number(number) * (binary ? 1024 : 1000) ** power);
}
