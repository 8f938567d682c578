import { Select } from "@cliffy/prompt";
import { printable } from "../formats/printable.ts";
import { utf8Decoder, utf8Encoder } from "../engine/workspace/memory.ts";
import { messageOf } from "../host/failures.ts";
import type { Host } from "../host/host.ts";
import { readText } from "./editor.ts";
import { Keyboard } from "./keyboard.ts";

const UP = "\x1b[A";
const DOWN = "\x1b[B";

// The keys that a menu gets. A stray paste must not answer it.
const MENU_KEYS = new Map([
  ["\r", "\r"],
  ["\n", "\r"],
  [UP, UP],
  ["\x1bOA", UP],
  ["k", UP],
  [DOWN, DOWN],
  ["\x1bOB", DOWN],
  ["j", DOWN],
]);

const MENU_ROWS = 12;

export type Choice<Value> = [label: string, value: Value];

/** The kinds of question, all on stderr. */
export class Prompts {
  readonly keyboard: Keyboard;

  constructor(readonly host: Host) {
    this.keyboard = new Keyboard(host);
  }

  say(message: string): void {
    this.host.writeError(`${printable(message)}\n`);
  }

  async choose<Value>(question: string, choices: Choice<Value>[]): Promise<Value> {
    const { host, keyboard } = this;
    keyboard.capture();
    const index = await Select.prompt({
      message: printable(question),
      options: choices.map(([label], index) => ({ name: printable(label), value: `${index}` })),
      maxRows: MENU_ROWS,
      reader: {
        isTerminal: () => true,
        setRaw() {},
        async read(buffer: Uint8Array) {
          while (true) {
            const { text, pasted } = await keyboard.next();
            const key = !pasted && MENU_KEYS.get(text);
            if (key) return utf8Encoder.encodeInto(key, buffer).written;
          }
        },
      },
      writer: {
        writeSync(bytes: Uint8Array) {
          host.writeError(utf8Decoder.decode(bytes));
          return bytes.length;
        },
      },
    });
    return choices[Number(index)][1];
  }

  /** Enter alone answers with `preferred`. */
  confirm(question: string, preferred: boolean): Promise<boolean> {
    const choices: Choice<boolean>[] = [["Yes", true], ["No", false]];
    return this.choose(question, preferred ? choices : choices.reverse());
  }

  text(question: string): Promise<string> {
    this.keyboard.capture();
    this.say(`? ${question} (Enter starts a new line, Ctrl-D finishes)`);
    return readText(this.host, this.keyboard, true);
  }

  /** Asks for one line until `accept` gives a value for it, and says why whenever it throws. */
  async line<Value>(
    question: string,
    accept: (line: string) => Value | Promise<Value>,
  ): Promise<Value> {
    while (true) {
      this.keyboard.capture();
      this.say(`? ${question}`);
      const line = await readText(this.host, this.keyboard, false);
      try {
        return await accept(line);
      } catch (error) {
        this.complain(error);
      }
    }
  }

  complain(error: unknown): void {
    this.say(`! ${messageOf(error)}`);
  }
}
