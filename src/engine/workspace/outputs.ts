// The only ways out of the workspace. Each copies, and none can hold a caller's function, so
// nothing else runs while the workspace has live data.
import { concat } from "../concat.ts";
import { checkRoom, checkStringLength } from "../limits.ts";
import { OUTPUT } from "./layout.ts";
import type { LentOutput } from "./lent_output.ts";
import { memory, readText } from "./memory.ts";

export class TextOutput {
  text = "";

  constructor(private ascii: boolean) {}

  take(end: number): void {
    const piece = readText(OUTPUT, end, this.ascii);
    checkStringLength(this.text.length + piece.length);
    this.text += piece;
  }
}

/** New arrays, which nothing else refers to. */
export class PieceOutput {
  private pieces: Uint8Array<ArrayBuffer>[] = [];

  take(end: number): void {
    this.pieces.push(memory.slice(OUTPUT, end));
  }

  drain(): Uint8Array<ArrayBuffer>[] {
    return this.pieces.splice(0);
  }

  joined(): Uint8Array<ArrayBuffer> {
    return this.pieces.length === 1 ? this.pieces[0] : concat(this.pieces);
  }
}

/** A caller's array, touched only through the language's own `set`. */
export class FixedOutput {
  written = 0;
  private room: number;

  constructor(private target: Uint8Array) {
    this.room = target.length;
  }

  take(end: number): void {
    checkRoom(this.written + end - OUTPUT, this.room);
    Uint8Array.prototype.set.call(this.target, memory.subarray(OUTPUT, end), this.written);
    this.written += end - OUTPUT;
  }
}

/** Their private fields keep any other object from passing for one. Undefined discards. */
export type Output = TextOutput | PieceOutput | LentOutput | FixedOutput | undefined;
