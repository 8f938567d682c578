// Writing a text as one value of a JSON, YAML or env file, with the quotes that it needs.
import { printable } from "../text/printable.ts";

// What YAML 1.1 or 1.2 reads as a null, a boolean, a number, a date or a merge.
const NOT_A_STRING =
  /^(?:~|null|true|false|y|n|yes|no|on|off|<<|=|[-+]?\.(?:inf|nan)|[-+]?0[xob][\da-f_]+|[-+]?\.?\d[\d_.:,]*(?:e[-+]?\d+)?|\d{4}-\d\d?-\d\d?(?:[t ].*)?|)$/i;
// An indicator at the start, or a colon or "#" that would end the value.
const NOT_PLAIN = /^[\s?:,[\]{}#&*!|>'"%@`]|^-(?:\s|$|--)|:\s|:$|\s#|\s$/;
// YAML forbids these even in quotes, unless they are escaped.
const UNWRITABLE = /[\ufeff\ufffe\uffff]/g;

/** A string that JSON and YAML both read, with nothing in it that a terminal would act on. */
export function doubleQuoted(text: string): string {
  return printable(JSON.stringify(text))
    .replace(UNWRITABLE, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
}

/** Whether YAML reads a text without quotes as that very string. */
export function isPlainInYaml(text: string, isFlow = false): boolean {
  const isVisible = printable(text) === text && text.search(UNWRITABLE) < 0;
  return isVisible && !NOT_A_STRING.test(text) && !NOT_PLAIN.test(text) &&
    !(isFlow && /[,[\]{}?]/.test(text));
}

/** A block scalar's header and lines, if it can hold the text. `lineStart` is a line end and an indent. */
export function yamlBlock(text: string, lineStart: string): string | undefined {
  const lines = text.replace(/\n$/, "").split("\n");
  const fits = lines.length > 1 && /^\S/.test(text) && /\S\n?$/.test(text) &&
    lines.every((line) => isPlainInYaml(`a${line.replace(/[\t:#]/g, "")}a`));
  const lineEnd = lineStart.replace(/ +$/, "");
  const body = (): string => lines.map((line) => line ? lineStart + line : lineEnd).join("");
  return fits ? (text.endsWith("\n") ? "|" : "|-") + body() : undefined;
}

/** Single quotes keep every character, in a shell as in dotenv. */
export function envValue(text: string): string {
  if (/^[\w@%+:,./-]+$/.test(text) && text.length < 48) return text;
  if (!text.includes("'") && printable(text) === text) return `'${text}'`;
  return doubleQuoted(text);
}
