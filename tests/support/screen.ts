import { fromUtf8 } from "./bytes.ts";
import { until } from "./cli.ts";
import { LINUX } from "./system.ts";

// How cliffy and the adapter mark a menu's current entry.
const POINTER = /^[│ ]*[❯●>] (.*)$/m;

/** A shell line in a tmux of its own, whose screen can be read as a person sees it. */
export class Screen {
  private socket: string;

  constructor(line: string, private cwd: string) {
    this.socket = `${cwd}.tmux`;
    const report =
      `trap : INT; ${line}; code=$?; stty -a | grep -o -e -icanon -e '-echo '; echo "[exit $code]"; sleep 600`;
    this.tmux(
      "-f",
      "/dev/null",
      "start",
      ";",
      "set",
      "-g",
      "set-clipboard",
      "on",
      ";",
      "new",
      "-d",
      "-x",
      "100",
      "-y",
      "40",
      "bash",
      "-c",
      report,
    );
  }

  private tmux(...args: string[]) {
    const options = {
      args: ["-u", "-S", this.socket, ...args],
      cwd: this.cwd,
      env: { LC_ALL: LINUX ? "C.UTF-8" : "en_US.UTF-8" },
    };
    return fromUtf8(new Deno.Command("tmux", options).outputSync().stdout);
  }

  get text() {
    return this.tmux("capture-pane", "-p");
  }

  styled = () => this.tmux("capture-pane", "-pe");
  clipboard = () => this.tmux("show-buffer");
  title = () => this.tmux("display", "-p", "#{pane_title}");
  modes = () => this.tmux("display", "-p", "cursor #{cursor_flag}, alternate #{alternate_on}");
  cursorColumn = () => Number(this.tmux("display", "-p", "#{cursor_x}"));
  keys = (...names: string[]) => this.tmux("send-keys", ...names);
  type = (text: string) => text && this.tmux("send-keys", "-l", "--", text);
  resize = (columns: number, rows: number) =>
    this.tmux("resize-window", "-x", `${columns}`, "-y", `${rows}`);

  paste(path: string, marked: boolean) {
    this.tmux("load-buffer", path, ";", "paste-buffer", ...marked ? ["-p"] : []);
  }

  expect(text: string) {
    return until(() => this.text.includes(text), () => `"${text}" in:\n${this.text}`);
  }

  async answer(question: string, text: string) {
    await this.expect(question);
    this.type(text);
    this.keys("Enter");
  }

  /** Moves to a menu's entry, and picks it. */
  async pick(question: string, label: string) {
    const current = () => {
      const { text } = this;
      const menu = text.slice(text.lastIndexOf(question)).trimEnd();
      // An answered menu has shrunk to its answer.
      return text.includes(question) && menu.split("\n").length > 2
        ? POINTER.exec(menu)?.[1]
        : undefined;
    };
    const describe = () => `"${label}" under "${question}" in:\n${this.text}`;
    await until(() => !!current(), describe);
    for (let steps = 0, before; !(before = current())?.startsWith(label); steps++) {
      if (steps > 30) throw new Error(`No ${describe()}`);
      this.keys("Down");
      await until(() => ![before, undefined].includes(current()), describe);
    }
    const shown = this.text;
    this.keys("Enter");
    await until(() => this.text !== shown, describe);
  }

  /** The exit code, once the program has ended and left the terminal in line mode, with echo. */
  async exitCode() {
    await this.expect("[exit ");
    if (/-icanon|-echo/.test(this.text)) throw new Error("The terminal was left raw");
    return Number(/\[exit (\d+)\]/.exec(this.text)![1]);
  }

  [Symbol.dispose]() {
    this.tmux("kill-server");
    Deno.removeSync(this.socket);
  }
}
