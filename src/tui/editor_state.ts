// Text entry, as a pure function of keys.
import { lineStartAt } from "../text/lines.ts";
import { graphemeAt, graphemesOf } from "../job/graphemes.ts";
import type { Key } from "./keys.ts";

export interface EditorState {
  text: string;
  /** An index between graphemes. */
  cursor: number;
  /** What the latest kill removed. */
  killed: string;
}

type Motion = (text: string, cursor: number) => number;

// Up and Down keep the column up to here.
const MAX_COLUMN = 1000;

const left: Motion = (text, cursor) => cursor && graphemeAt(text, cursor - 1)[0];
const right: Motion = (text, cursor) => graphemeAt(text, cursor)[1];
const home: Motion = lineStartAt;

const end: Motion = (text, cursor) => {
  const lineEnd = text.indexOf("\n", cursor);
  return lineEnd < 0 ? text.length : graphemeAt(text, lineEnd)[0];
};

/** Passes over what is no word, and then over a word. */
function overWord(step: -1 | 1, inWord: RegExp): Motion {
  return (text, cursor) => {
    const next = (): string | undefined => text[step < 0 ? cursor - 1 : cursor];
    while (next() !== undefined && !inWord.test(next()!)) cursor += step;
    while (next() !== undefined && inWord.test(next()!)) cursor += step;
    return graphemeAt(text, cursor)[0];
  };
}

const WORD = /[\p{L}\p{N}\p{M}\p{Cs}]/u;
const wordLeft = overWord(-1, WORD);
const wordRight = overWord(1, WORD);

/** The same column as the cursor's, in the line that starts at `start`. */
function inLine(text: string, cursor: number, start: number): number {
  const before = text.slice(home(text, cursor), cursor).slice(0, MAX_COLUMN);
  const limit = end(text, start);
  let at = start;
  for (const _ of graphemesOf(before)) if (at < limit) at = right(text, at);
  return at;
}

const MOTIONS: Partial<Record<Key["name"], Motion>> = {
  left,
  right,
  home,
  end,
  wordLeft,
  wordRight,
  up: (text, cursor) =>
    home(text, cursor) ? inLine(text, cursor, home(text, home(text, cursor) - 1)) : cursor,
  down: (text, cursor) =>
    text.includes("\n", cursor) ? inLine(text, cursor, text.indexOf("\n", cursor) + 1) : cursor,
};

const DELETIONS: Partial<Record<Key["name"], Motion>> = { backspace: left, delete: right };

const KILLS: Partial<Record<Key["name"], Motion>> = {
  killToStart: home,
  killToEnd: (text, cursor) =>
    end(text, cursor) === cursor ? right(text, cursor) : end(text, cursor),
  killToSpace: overWord(-1, /\S/),
  killWordLeft: wordLeft,
  killWordRight: wordRight,
};

export function editorWith(text: string): EditorState {
  return { text, cursor: text.length, killed: "" };
}

function replace(state: EditorState, from: number, to: number, inserted: string): EditorState {
  const text = state.text.slice(0, from) + inserted + state.text.slice(to);
  const cursor = from + inserted.length;
  // The change may have joined two graphemes.
  return { ...state, text, cursor: cursor && right(text, cursor - 1) };
}

function transpose(state: EditorState): EditorState {
  const { text, cursor } = state;
  const middle = cursor === end(text, cursor) ? left(text, cursor) : cursor;
  const [from, to] = [left(text, middle), right(text, middle)];
  return from === middle
    ? state
    : replace(state, from, to, text.slice(middle, to) + text.slice(from, middle));
}

export function applyKey(state: EditorState, { name, text: typed = "" }: Key): EditorState {
  const { text, cursor } = state;
  const motion = MOTIONS[name];
  if (motion) return { ...state, cursor: motion(text, cursor) };
  const removal = DELETIONS[name] ?? KILLS[name];
  if (removal) {
    const other = removal(text, cursor);
    const [from, to] = [Math.min(cursor, other), Math.max(cursor, other)];
    const killed = KILLS[name] && from < to ? text.slice(from, to) : state.killed;
    return { ...replace(state, from, to, ""), killed };
  }
  if (name === "transpose") return transpose(state);
  const inserted = name === "yank"
    ? state.killed
    : name === "newline"
    ? "\n"
    : name === "tab"
    ? "\t"
    : typed;
  return inserted ? replace(state, cursor, cursor, inserted) : state;
}
