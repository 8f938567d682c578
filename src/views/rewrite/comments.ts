// A value that was shown decoded must not stay so in a comment.
import { Problem } from "../../text/problem.ts";
import type { Slot } from "./document.ts";
import type { Edit } from "./edits.ts";

/** A value as a draft shows it. */
export interface Decoded {
  name: string;
  text: string;
  /** Its key and its token, and that token alone. */
  entry: string;
  token: string;
  /** What stands for it in the file, on one line. */
  encoded: string;
}

/** A shorter text may turn up elsewhere by chance. */
export const MIN_RECOGNISED = 6;

const COMMENT = /(?:#|;|\/\/).*/g;
// What may stand before and after an entry on its line.
const LEAD = /^[\s#;/]*(?:- |export )?/;
const ENTRY_END = /,?(?=\s+(?:#|\/\/)|\s*$)/g;

/** The comments of a document, which stand between its slots. */
export function* commentsIn(text: string, slots: readonly Slot[]): Generator<Edit> {
  let from = 0;
  for (const { start, end } of [...slots, { start: text.length, end: text.length }]) {
    for (const { 0: comment, index } of text.slice(from, start).matchAll(COMMENT)) {
      yield { start: from + index!, end: from + index! + comment.length, text: comment };
    }
    from = end;
  }
}

/** The texts that would give a value away. */
function tracesOf({ text, entry, token }: Decoded): string[] {
  return [entry, token.replace(/^["']|["']$/g, ""), ...text.split("\n")]
    .map((trace) => trace.trim()).filter(({ length }) => length >= MIN_RECOGNISED);
}

/** Encodes each entry that was commented out. Throws a `Problem` for other decoded text. */
export function commentEdits(comments: readonly Edit[], values: readonly Decoded[]): Edit[] {
  const byEntry = new Map(values.map((value) => [value.entry, value]));
  let traces: string[][] | undefined;
  return comments.flatMap(({ start, text }): Edit[] => {
    const from = LEAD.exec(text)![0].length;
    for (const { index } of text.matchAll(ENTRY_END)) {
      const value = byEntry.get(text.slice(from, index));
      const end = start + index!;
      if (value) return [{ start: end - value.token.length, end, text: value.encoded }];
    }
    traces = traces ?? values.map(tracesOf);
    const held = values[traces.findIndex((some) => some.some((trace) => text.includes(trace)))];
    if (!held) return [];
    const reason = `this comment holds decoded text of ${held.name}; remove it`;
    throw new Problem("ambiguous", start, reason);
  });
}
