// The one reader of the terminal. It stays raw from prompt to prompt, since line mode would echo
// and cut whatever is typed or pasted in between.
import { whenReady } from "../host/failures.ts";
import type { Host } from "../host/host.ts";
import { cleanUpAndExit, cleanUps, INTERRUPTED } from "../host/signals.ts";
import { type Key, keyNamed } from "./keys.ts";

const ESCAPE = "\x1b";
const CTRL_C = "\x03";
const PASTE_START = `${ESCAPE}[200~`;
const PASTE_END = `${ESCAPE}[201~`;
const MARK_PASTES = `${ESCAPE}[?2004h`;
const STOP_MARKING_PASTES = `${ESCAPE}[?2004l`;
const SHOW_CURSOR = `${ESCAPE}[?25h`;

// What comes sooner after other input than this was not typed by hand.
const BURST_MS = 20;

/** A terminal sends each line end as a carriage return. */
function pasted(text: string): Key {
  return { name: "paste", text: text.replace(/\r(?!\n)/g, "\n") };
}

export class Keyboard {
  private decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private buffer = new Uint8Array(0x10000);
  private pending = "";
  private reading?: Promise<void>;
  private raw = false;

  constructor(private host: Host) {
    cleanUps.add(() => {
      this.release();
      host.writeError(SHOW_CURSOR);
    });
  }

  /** Whether more has arrived than has been taken. */
  get busy(): boolean {
    return this.pending !== "";
  }

  /** Makes the terminal raw. Call it before showing a prompt, as an answer may come at once. */
  capture(): void {
    if (this.raw) return;
    this.raw = true;
    this.host.setRaw(true);
    this.host.writeError(MARK_PASTES);
  }

  /** Back to line mode, where Ctrl-C is a signal and Deno can ask for a permission. */
  release(): void {
    if (!this.raw) return;
    this.raw = false;
    this.host.setRaw(false);
    this.host.writeError(STOP_MARKING_PASTES);
  }

  /** With `manyLines`, a burst of several lines is a paste, though the terminal did not mark it. */
  async next(manyLines = false): Promise<Key> {
    while (!this.pending) await this.fill();
    const burst = manyLines ? await this.takeBurst() : undefined;
    if (burst) return burst;
    const sequence = this.take(await this.keyLength());
    if (sequence.endsWith(CTRL_C)) this.interrupt();
    if (sequence !== PASTE_START) return keyNamed(sequence);
    let end = this.pending.indexOf(PASTE_END);
    while (end < 0) {
      const from = Math.max(0, this.pending.length - PASTE_END.length);
      await this.fill();
      end = this.pending.indexOf(PASTE_END, from);
    }
    return pasted(this.take(end + PASTE_END.length).slice(0, end));
  }

  private async takeBurst(): Promise<Key | undefined> {
    const control = /[^\P{Cc}\t\n\r]|$/gu;
    let length = control.exec(this.pending)!.index;
    // Only a line end needs the wait: whether it finishes depends on what follows it.
    while (length === this.pending.length && /[\r\n]/.test(this.pending) && await this.fillSoon()) {
      control.lastIndex = length;
      length = control.exec(this.pending)!.index;
    }
    const run = this.pending.slice(0, length);
    if (/\r\n?[^\r\n]/.test(run)) return pasted(this.take(length));
    const [text] = run.split(/[\r\n]/, 1);
    return text ? { name: "text", text: this.take(text.length) } : undefined;
  }

  private async keyLength(): Promise<number> {
    if (this.pending[0] !== ESCAPE) return this.pending.codePointAt(0)! > 0xffff ? 2 : 1;
    if (this.pending[1] === ESCAPE) return 1;
    while (/^(?:\[[0-?]*|O|)$/.test(this.pending.slice(1, 40)) && await this.fillSoon());
    return 1 +
      (/^(?:\[[0-?]*[@-~]|O[@-~]|[^\P{ASCII}\[O])/u.exec(this.pending.slice(1, 40))?.[0].length ??
        0);
  }

  private take(length: number): string {
    const text = this.pending.slice(0, length);
    this.pending = this.pending.slice(length);
    return text;
  }

  private fill(): Promise<void> {
    const read = async (): Promise<number> =>
      await whenReady(() => this.host.stdin.read(this.buffer));
    return this.reading ??= read().then((length) => {
      this.reading = undefined;
      if (!length) this.interrupt();
      this.pending += this.decoder.decode(this.buffer.subarray(0, length), { stream: true });
    });
  }

  /** Whether more input came at once. */
  private fillSoon(): Promise<boolean> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => resolve(false), BURST_MS);
      this.fill().then(() => resolve(true), reject).finally(() => clearTimeout(timer));
    });
  }

  private interrupt(): never {
    // Below the prompt, whichever of its lines the cursor is on.
    this.host.writeError(`\r\n${ESCAPE}[J`);
    return cleanUpAndExit(this.host, INTERRUPTED);
  }
}
