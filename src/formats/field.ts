import type { Excerpt } from "./excerpt.ts";

/** One named value of a structured text. */
export interface Field {
  /** Its name, or its path with dots between the names. */
  name: string;
  value: Excerpt;
  /** Set where the format says that the value is not encoded. */
  plain?: boolean;
}

/** Deeper structures are refused: each level lengthens every name below it. */
export const MAX_NESTING = 64;
/** A longer path is cut, so that names cannot outgrow the text. */
const MAX_NAME_LENGTH = 1000;

export function pathTo(parent: string, name: string): string {
  return (parent ? `${parent}.${name}` : name).slice(0, MAX_NAME_LENGTH);
}
