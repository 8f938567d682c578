// The kinds of question.
import { Select } from "@cliffy/prompt";
import { decodeUtf8, encodeUtf8Into } from "../engine/utf8.ts";
import { plainMessageOf } from "../job/remedies.ts";
import { edit, type Question } from "./editor.ts";
import type { Key } from "./keys.ts";
import { shorten } from "../job/layout.ts";
import type { Terminal } from "./terminal.ts";

const UP = "\x1b[A";
const DOWN = "\x1b[B";
const MENU_KEYS: Partial<Record<Key["name"], string>> = {
  enter: "\r",
  newline: "\r",
  up: UP,
  down: DOWN,
};
const MENU_ROWS = 12;
// What a menu puts before each label.
const MENU_MARGIN = 4;

/** `keyword` is what a search matches best. */
export type Choice<Value> = [label: string, value: Value, keyword?: string];

/** What a menu gets of a key. A stray paste must not answer it. */
function menuKey({ name, text = "" }: Key, search: boolean): string | undefined {
  if (name === "backspace" && search) return "\x7f";
  if (name !== "text") return MENU_KEYS[name];
  return search ? /^[ -~]$/.exec(text)?.[0] : text === "k" ? UP : text === "j" ? DOWN : undefined;
}

/** Enter alone picks the first. */
export async function choose<Value>(
  terminal: Terminal,
  question: string,
  choices: Choice<Value>[],
  search = false,
): Promise<Value> {
  const { host, keyboard, columns, rows } = terminal;
  // Marks that no search types keep the values apart.
  const options = choices.map(([label, , keyword], index) => ({
    name: shorten(label, columns - MENU_MARGIN),
    value: keyword ?? "\0".repeat(index + 1),
  }));
  keyboard.capture();
  const answer = await Select.prompt({
    message: shorten(question, columns - MENU_MARGIN),
    options,
    search,
    maxRows: Math.max(2, Math.min(MENU_ROWS, rows - 5)),
    reader: {
      isTerminal: () => true,
      setRaw() {},
      async read(buffer: Uint8Array) {
        while (true) {
          const key = menuKey(await keyboard.next(), search);
          if (key) return encodeUtf8Into(key, buffer);
        }
      },
    },
    writer: {
      writeSync(bytes: Uint8Array) {
        host.writeError(decodeUtf8(bytes));
        return bytes.length;
      },
    },
  });
  return choices[options.findIndex(({ value }) => value === answer)][1];
}

/**
 * Asks for one line, or with `manyLines` for a text, until `accept` gives a value for it, and says
 * why whenever it throws.
 */
export async function askLine<Value>(
  terminal: Terminal,
  question: Partial<Question> & { title: string },
  accept: (line: string) => Value | Promise<Value>,
): Promise<Value | undefined> {
  let mistake: { line: string; reason: string } | undefined;
  while (true) {
    const line = await edit(terminal, {
      hint: "Enter finishes, Esc goes back",
      ...question,
      initial: mistake?.line ?? question.initial,
      below: async (text, rows) => [
        ...text === mistake?.line ? terminal.message(`! ${mistake.reason}`, "red") : [],
        ...await question.below?.(text, rows) ?? [],
      ],
    });
    if (line === undefined) return undefined;
    try {
      return await accept(line);
    } catch (error) {
      mistake = { line, reason: plainMessageOf(error) };
    }
  }
}
