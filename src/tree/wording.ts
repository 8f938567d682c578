// Turns a problem or a warning into a sentence. Each front end supplies its names for the settings.
import { printable } from "../text/printable.ts";
import { Problem, type Remark, type Remedy } from "../text/problem.ts";
import { mayBeValue } from "../text/names.ts";

/** Spells a remedy as the user would type it, such as the flag `--lines`. */
export type Spelling = (remedy: Remedy) => string;

const MAX_LISTED = 30;
const MAX_SHOWN_NAME = 80;

/** What a remedy does, as in "use … to read one value a line". */
export function effectOf(remedy: Remedy): string {
  const { type, pem, byteOrder, charset } = remedy;
  if (type !== undefined || charset !== undefined) return `read it as ${type ?? charset}`;
  if (pem !== undefined) return `take the ${pem} blocks`;
  if (byteOrder) {
    return byteOrder === "big" ? "read the words in order" : "read the words as swapped";
  }
  if (remedy.field !== undefined) return "take the value alone";
  if (remedy.lines) return "read one value a line";
  if (remedy.join) return "read it all as one value";
  if (remedy.plusForSpace) return "read each space as a lost +";
  if (remedy.ignoreGarbage) return "skip spaces and foreign characters";
  if (remedy.deep) return "take off every layer";
  return remedy.inflate ? "unpack it" : "allow repairs";
}

function listOfNames({ values = [] }: Problem, spell: Spelling): string {
  const names = Array.from(new Set(values.map(({ name }) => name)));
  const shown = names.filter((name) => !mayBeValue(name)).slice(0, MAX_LISTED)
    .map((name) => printable(name.slice(0, MAX_SHOWN_NAME)));
  if (!shown.length) return "";
  const more = shown.length < names.length ? " and more" : "";
  return `; pick one with ${spell({ field: undefined })}: ${shown.join(", ")}${more}`;
}

function whereOf(subject: Remark | Problem): string {
  if (!(subject instanceof Problem)) return subject.line ? `line ${subject.line}: ` : "";
  const { place } = subject;
  if (!place) return "";
  return `line ${place.line}, column ${place.column}: `;
}

/** Without `spell`, the remedies are left for the front end to offer in its own way. */
export function sentenceOf(subject: Remark | Problem, spell?: Spelling): string {
  const statement = whereOf(subject) + subject.reason;
  if (!spell) return statement;
  const ways = (subject.remedies ?? []).map((remedy) => `${spell(remedy)} to ${effectOf(remedy)}`);
  const names = subject instanceof Problem ? listOfNames(subject, spell) : "";
  return statement + names + (ways.length ? `; use ${ways.join(", or ")}` : "");
}
