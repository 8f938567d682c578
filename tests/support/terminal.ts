import { stripVTControlCharacters } from "node:util";
import { utf8 } from "./bytes.ts";
import { start, until } from "./cli.ts";
import { lacks, LINUX } from "./system.ts";

/** `script` provides the pseudo-terminal. */
export const NO_TERMINAL = lacks("bash", "script");

/** A shell line running on a real pseudo-terminal. */
export class Terminal {
  /** Everything that reached the terminal. */
  raw = "";
  private seen = 0;
  private child: Deno.ChildProcess;
  private keys: WritableStreamDefaultWriter<Uint8Array>;
  private reading: Promise<void>;

  constructor(line: string, cwd?: string) {
    // The trap keeps the shell alive through Ctrl-C, to report on what the program left.
    const report =
      `trap : INT; stty cols 100 rows 40; ${line}; echo "[exit $?]"; stty -a; echo "[end]"`;
    const words = LINUX
      ? ["env", "SHELL=/bin/bash", "script", "-qefc", report, "/dev/null"]
      : ["script", "-q", "/dev/null", "bash", "-c", report];
    this.child = start(words, cwd);
    this.keys = this.child.stdin.getWriter();
    this.reading = this.child.stdout.pipeThrough(new TextDecoderStream())
      .pipeTo(new WritableStream({ write: (text) => void (this.raw += text) }));
  }

  get text() {
    return stripVTControlCharacters(this.raw).replaceAll("\r", "");
  }

  /** Waits for text that comes after whatever was last waited for. */
  async expect(text: string) {
    await until(
      () => this.text.includes(text, this.seen),
      () => `"${text}" in:\n${this.text.slice(-1500)}`,
    );
    this.seen = this.text.indexOf(text, this.seen) + text.length;
  }

  type(keys: string) {
    return this.keys.write(utf8(keys));
  }

  async answer(question: string, keys: string) {
    await this.expect(question);
    await this.type(keys);
  }

  /** The exit code, once the program has ended and left the terminal in line mode, with echo. */
  async exitCode() {
    await this.expect("[end]");
    if (/-icanon|-echo /.test(this.text)) throw new Error("The terminal was left raw");
    return Number(/\[exit (\d+)\]/.exec(this.text)![1]);
  }

  async [Symbol.asyncDispose]() {
    await this.keys.close().catch(() => {});
    if (!this.text.includes("[end]")) this.child.kill("SIGKILL");
    await Promise.all([this.reading, this.child.stderr.cancel(), this.child.status]);
  }
}
