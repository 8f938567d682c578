/** Bytes that gather in one growing array, which is used again once they have been lent. */
export class ByteBuffer {
  length = 0;
  private buffer: Uint8Array<ArrayBuffer>;

  constructor(capacity = 0) {
    this.buffer = new Uint8Array(capacity);
  }

  /** The whole array, with room for `size` more bytes after `length`. */
  reserve(size: number): Uint8Array {
    if (this.length + size > this.buffer.length) {
      const larger = new Uint8Array(Math.ceil((this.length + size) * 1.5));
      larger.set(this.buffer.subarray(0, this.length));
      this.buffer = larger;
    }
    return this.buffer;
  }

  add(bytes: Uint8Array): void {
    this.reserve(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Empties it, and gives what had gathered, valid until more is added. */
  lend(): Uint8Array<ArrayBuffer> {
    const bytes = this.buffer.subarray(0, this.length);
    this.length = 0;
    return bytes;
  }
}
