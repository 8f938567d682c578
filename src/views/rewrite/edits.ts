import type { Value } from "../../tree/value.ts";

/** The text that takes the place of a range. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** What is shown in a value's place, before any quoting. */
export interface Shown extends Edit {
  /** `exact`: the very text that its base64 holds. `deeper`: text from further layers or values. */
  kind: "exact" | "deeper" | "binary";
  value: Value;
}

/** The part of a text from `from` to `to`, with edits that lie in it and do not overlap. */
export function withEdits(
  text: string,
  edits: readonly Edit[],
  from = 0,
  to = text.length,
): string {
  const pieces: string[] = [];
  for (
    const edit of [...edits].sort((one, other) => one.start - other.start || one.end - other.end)
  ) {
    pieces.push(text.slice(from, edit.start), edit.text);
    from = edit.end;
  }
  return pieces.join("") + text.slice(from, to);
}
