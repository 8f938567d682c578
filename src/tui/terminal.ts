import { printable } from "../text/printable.ts";
import { attempt } from "../host/failures.ts";
import type { Host } from "../host/host.ts";
import { Keyboard } from "./keyboard.ts";
import { paragraph } from "../job/layout.ts";

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };
// Narrower than this, nothing reads well anyway.
const MIN_COLUMNS = 12;

export type Style = keyof typeof STYLES;

/** The screen, on stderr, and the keyboard. */
export class Terminal {
  readonly keyboard: Keyboard;
  onResize?: () => void;

  constructor(readonly host: Host) {
    this.keyboard = new Keyboard(host);
    // Windows has no such signal.
    attempt(() => host.onSignal("SIGWINCH", () => this.onResize?.()));
  }

  /** The last column is left free, as terminals differ on when a full row wraps. */
  get columns(): number {
    return Math.max(MIN_COLUMNS, (this.host.size().columns || 80) - 1);
  }

  get rows(): number {
    return this.host.size().rows || 24;
  }

  paint(style: Style | undefined, text: string): string {
    return style && !this.host.noColor ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  }

  /** A message as rows that fit. */
  message(text: string, style?: Style): string[] {
    return paragraph(text, this.columns).map((row) => this.paint(style, row));
  }

  print(rows: string[]): void {
    this.host.writeError(rows.map((row) => `${row}\n`).join(""));
  }

  say(text: string, style?: Style): void {
    this.print(this.message(text, style));
  }

  /** Leaves the wrapping to the terminal, so that the line can be selected whole. */
  sayWhole(text: string): void {
    this.print([printable(text)]);
  }
}
