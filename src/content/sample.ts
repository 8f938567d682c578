/** The start of a stream of bytes, and its full size. */
export class Sample {
  size = 0;
  private start = new Uint8Array(0);

  constructor(private capacity: number) {}

  add(bytes: Uint8Array): void {
    const kept = Math.min(this.size + bytes.length, this.capacity);
    if (kept > this.start.length) {
      const larger = new Uint8Array(Math.min(Math.max(kept, 2 * this.size), this.capacity));
      larger.set(this.start);
      this.start = larger;
    }
    if (kept > this.size) this.start.set(bytes.subarray(0, kept - this.size), this.size);
    this.size += bytes.length;
  }

  get bytes(): Uint8Array {
    return this.start.subarray(0, Math.min(this.size, this.capacity));
  }

  /** Whether nothing was left out. */
  get whole(): boolean {
    return this.size <= this.capacity;
  }
}
