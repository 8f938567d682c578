const CR = 13;
const LF = 10;

/** Passes chunks on, without one LF or CRLF at the very end. */
export class FinalLineEndDropper {
  private held: number[] = [];

  constructor(private next: (bytes: Uint8Array) => void) {}

  write(bytes: Uint8Array): void {
    if (!bytes.length) return;
    const last = bytes[bytes.length - 1];
    if (bytes.length === 1 && last === LF && this.held.at(-1) === CR) {
      return void this.held.push(LF);
    }
    this.release();
    const kept = last === LF && bytes.at(-2) === CR ? 2 : last === LF || last === CR ? 1 : 0;
    this.held = [...bytes.subarray(bytes.length - kept)];
    this.next(bytes.subarray(0, bytes.length - kept));
  }

  end(): void {
    if (this.held.at(-1) !== LF) this.release();
  }

  /** Passes on the line end that is held back, as more text follows. */
  release(): void {
    if (this.held.length) this.next(new Uint8Array(this.held));
  }
}
