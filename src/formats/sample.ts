/** The start of a stream of bytes, and its full size. */
export class Sample {
  size = 0;
  private start: Uint8Array;

  constructor(capacity: number) {
    this.start = new Uint8Array(capacity);
  }

  add(bytes: Uint8Array): void {
    const room = this.start.length - this.size;
    if (room > 0) this.start.set(bytes.subarray(0, room), this.size);
    this.size += bytes.length;
  }

  get bytes(): Uint8Array {
    return this.start.subarray(0, Math.min(this.size, this.start.length));
  }

  /** Whether nothing was left out. */
  get whole(): boolean {
    return this.size <= this.start.length;
  }
}
