// Text entry on a screen of its own, which a resize cannot garble and the scrollback does not keep.
// cliffy's Input trims its answer and breaks long characters, so it cannot serve.
import { printable } from "../text/printable.ts";
import { cleanUps } from "../host/signals.ts";
import { applyKey, type EditorState, editorWith } from "./editor_state.ts";
import type { Key } from "./keys.ts";
import { rowsAround, shorten } from "../job/layout.ts";
import type { Terminal } from "./terminal.ts";

const OPEN_SCREEN = "\x1b[?1049h";
const CLOSE_SCREEN = "\x1b[?1049l";
const HIDE_CURSOR = "\x1b[?25l";
const SHOW_CURSOR = "\x1b[?25h";
const MARGIN = 2;
const MAX_TEXT_ROWS = 8;

export interface Question {
  title: string;
  /** The keys that matter here. */
  hint: string;
  initial?: string;
  manyLines?: boolean;
  /** What Tab makes of the text, where it does not insert itself. */
  complete?(text: string): string;
  /** The rows under the text, at most `rows` of them. */
  below?(text: string, rows: number): string[] | Promise<string[]>;
}

async function draw(
  terminal: Terminal,
  question: Question,
  { text, cursor }: EditorState,
): Promise<void> {
  const { columns, rows: height } = terminal;
  const heading = [terminal.paint("bold", shorten(`? ${question.title}`, columns))];
  if (height > 8) heading.push(...terminal.message(question.hint, "dim").slice(0, 3));
  const most = Math.max(1, Math.min(MAX_TEXT_ROWS, Math.floor((height - heading.length) / 3)));
  const rows = rowsAround(text, cursor, columns - MARGIN, most);
  const marginOf = (index: number): string => {
    const cut = index === 0 && rows[0].start > 0 ||
      index === rows.length - 1 && rows[index].end < text.length;
    return cut ? "… " : index ? "  " : "> ";
  };
  const lines = [...heading, ...rows.map((row, index) => marginOf(index) + row.text), ""];
  const room = height - lines.length;
  lines.push(...(await question.below?.(text, room) ?? []).slice(0, Math.max(0, room)));
  const own = Math.max(0, rows.findLastIndex(({ start }) => start <= cursor));
  // Writing the row's start again puts the cursor where this terminal's own widths have it.
  const toCursor = `\x1b[${heading.length + own + 1}H${marginOf(own)}${
    printable(text.slice(rows[own].start, cursor))
  }`;
  const body = lines.slice(0, height).map((line) => `\x1b[K${line}`).join("\r\n");
  terminal.host.writeError(`${HIDE_CURSOR}\x1b[H${body}\x1b[J${toCursor}${SHOW_CURSOR}`);
}

function onOneLine(key: Key): Key {
  return key.name === "newline"
    ? { name: "enter" }
    : { ...key, text: key.text?.replace(/[\r\n]/g, "") };
}

/** Gives the text exactly as it is typed or pasted; or undefined, for Escape. */
export async function edit(terminal: Terminal, question: Question): Promise<string | undefined> {
  const { host, keyboard } = terminal;
  const close = (): void => host.writeError(CLOSE_SCREEN);
  let state = editorWith(question.initial ?? "");
  let drawing = Promise.resolve();
  const redraw = (): Promise<void> => drawing = drawing.then(() => draw(terminal, question, state));
  keyboard.capture();
  host.writeError(OPEN_SCREEN);
  cleanUps.add(close);
  terminal.onResize = redraw;
  try {
    await redraw();
    while (true) {
      const pressed = await keyboard.next(question.manyLines);
      const key = question.manyLines ? pressed : onOneLine(pressed);
      if (key.name === "enter") return state.text;
      if (key.name === "escape") return undefined;
      state = key.name === "tab" && question.complete
        ? editorWith(question.complete(state.text))
        : applyKey(state, key);
      if (!keyboard.busy) await redraw();
    }
  } finally {
    terminal.onResize = undefined;
    await drawing;
    cleanUps.delete(close);
    close();
  }
}
