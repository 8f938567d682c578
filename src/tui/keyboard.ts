// The one reader of the terminal. It stays raw from prompt to prompt, since line mode would echo
// and cut whatever is typed or pasted in between.
import { whenReady } from "../host/failures.ts";
import type { Host } from "../host/host.ts";
import { cleanUpAndExit, cleanUps, INTERRUPTED } from "../host/signals.ts";

const ESCAPE = "\x1b";
const CTRL_C = "\x03";
const PASTE_START = `${ESCAPE}[200~`;
const PASTE_END = `${ESCAPE}[201~`;
const MARK_PASTES = `${ESCAPE}[?2004h`;
const STOP_MARKING_PASTES = `${ESCAPE}[?2004l`;
const SHOW_CURSOR = `${ESCAPE}[?25h`;

/** One character or escape sequence, or all the text of a paste that the terminal marked. */
export interface Keystroke {
  text: string;
  pasted: boolean;
}

export class Keyboard {
  private decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private buffer = new Uint8Array(0x4000);
  private pending = "";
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
    this.host.setRaw(this.raw = true);
    this.host.writeError(MARK_PASTES);
  }

  /** Back to line mode, where Ctrl-C is a signal and Deno can ask for a permission. */
  release(): void {
    if (!this.raw) return;
    this.host.setRaw(this.raw = false);
    this.host.writeError(STOP_MARKING_PASTES);
  }

  async next(): Promise<Keystroke> {
    const text = this.take(await this.keyLength());
    if (text === CTRL_C) this.interrupt();
    if (text !== PASTE_START) return { text, pasted: false };
    let end: number;
    for (let from = 0; (end = this.pending.indexOf(PASTE_END, from)) < 0; await this.fill()) {
      from = Math.max(0, this.pending.length - PASTE_END.length);
    }
    return { text: this.take(end + PASTE_END.length).slice(0, end), pasted: true };
  }

  private async keyLength(): Promise<number> {
    while (this.pending === "" || this.pending === ESCAPE) await this.fill();
    if (this.pending[0] !== ESCAPE) return this.pending.codePointAt(0)! > 0xffff ? 2 : 1;
    while (/^(?:\[[0-?]*|O)$/.test(this.pending.slice(1))) await this.fill();
    return 1 + (/^(?:\[[0-?]*[@-~]|O[@-~])/.exec(this.pending.slice(1))?.[0].length ?? 0);
  }

  private take(length: number): string {
    const text = this.pending.slice(0, length);
    this.pending = this.pending.slice(length);
    return text;
  }

  private async fill(): Promise<void> {
    const length = await whenReady(() => this.host.stdin.read(this.buffer));
    if (!length) this.interrupt();
    this.pending += this.decoder.decode(this.buffer.subarray(0, length), { stream: true });
  }

  private interrupt(): never {
    // Below the prompt, whichever of its lines the cursor is on.
    this.host.writeError(`\r\n${ESCAPE}[J`);
    return cleanUpAndExit(this.host, INTERRUPTED);
  }
}
