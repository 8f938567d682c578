import type { Sink } from "./sink.ts";

/** Gathers output in one buffer while the other is being written. */
export class OutputQueue {
  total = 0;
  private filling = new Uint8Array(0);
  private spare = new Uint8Array(0);
  private length = 0;
  private writing: Promise<void> = Promise.resolve();

  constructor(private sink: Sink, private beforeWrite?: () => void) {}

  add(bytes: Uint8Array): void {
    const length = this.length + bytes.length;
    if (length > this.filling.length) {
      const larger = new Uint8Array(length + (length >> 2));
      larger.set(this.filling.subarray(0, this.length));
      this.filling = larger;
    }
    this.filling.set(bytes, this.length);
    this.length = length;
    this.total += bytes.length;
  }

  /** Starts writing what has gathered, once the write before it is done. */
  async send(): Promise<void> {
    await this.writing;
    if (!this.length) return;
    this.beforeWrite?.();
    this.writing = this.sink.write(this.filling.subarray(0, this.length));
    // Its failure is reported by the next `send` or `drain`.
    this.writing.catch(() => {});
    [this.filling, this.spare, this.length] = [this.spare, this.filling, 0];
  }

  drain(): Promise<void> {
    return this.writing;
  }
}
