// Which field of an edited document each field of the old one has become.
import { nameOf, type Path } from "../../text/field.ts";
import type { Slot } from "./document.ts";

/** What a field is known by. Undefined where that says nothing of it. */
type Mark = (slot: Slot, above: Slot | undefined) => string | undefined;

function isInList({ key, parent }: Path): boolean {
  return typeof key === "number" || !!parent && isInList(parent);
}

const keyOf = ({ field: { key } }: Slot): string => typeof key === "number" ? "" : key;
const entryOf = (slot: Slot | undefined): string => slot ? `${keyOf(slot)}\0${slot.value}` : "";

const PATH_AND_TEXT: Mark = (slot) => `${nameOf(slot.field)}\0${slot.value}`;
// An item's number changes when another is put before it, but a path of names stays.
const NAMED_PATH: Mark = ({ field }) => isInList(field) ? undefined : nameOf(field);
const KEY_AND_TEXT: Mark = entryOf;
const TEXT: Mark = ({ value }) => value;
const KEY_AND_FIELD_ABOVE: Mark = (slot, above) => `${keyOf(slot)}\0${entryOf(above)}`;
const PATH: Mark = ({ field }) => nameOf(field);
const FIELD_ABOVE: Mark = (_, above) => entryOf(above);
const HOLDER: Mark = ({ field: { parent } }) => parent ? nameOf(parent) : "";

/** A guess pairs only strings, and a Secret's key only with another. */
const amongAlike = (mark: Mark): Mark => (slot, above) =>
  slot.field.isDeclared || slot.field.encoded && slot.value
    ? `${!!slot.field.isDeclared}\0${mark(slot, above)}`
    : undefined;

// The surest first. The last two find a field whose key and text have both been changed.
const SURE = [PATH_AND_TEXT, NAMED_PATH, KEY_AND_TEXT, TEXT, KEY_AND_FIELD_ABOVE, PATH];
const GUESSES = [FIELD_ABOVE, HOLDER].map(amongAlike);

export interface Match {
  old: Slot;
  isGuess: boolean;
}

/** For each new slot that has one, the old slot that it comes from. */
export function matchSlots(olds: readonly Slot[], news: readonly Slot[]): Map<Slot, Match> {
  const matches = new Map<Slot, Match>();
  const taken = new Set<Slot>();
  for (const mark of [...SURE, ...GUESSES]) {
    // The last of each list is the first in the document.
    const waiting = new Map<string | undefined, Slot[]>();
    for (let at = olds.length - 1; at >= 0; at--) {
      const name = taken.has(olds[at]) ? undefined : mark(olds[at], olds[at - 1]);
      if (name !== undefined) {
        (waiting.get(name) ?? waiting.set(name, []).get(name)!).push(olds[at]);
      }
    }
    news.forEach((slot, at) => {
      const old = matches.has(slot) ? undefined : waiting.get(mark(slot, news[at - 1]))?.pop();
      if (!old) return;
      taken.add(old);
      matches.set(slot, { old, isGuess: GUESSES.includes(mark) });
    });
  }
  return matches;
}
