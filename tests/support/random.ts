/** A seeded source of test data (xorshift32). */
export class Random {
  constructor(private state: number) {
    this.state = Math.imul(state, 0x9e3779b1) | 1;
  }

  below(limit: number) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor((this.state >>> 0) / 2 ** 32 * limit);
  }

  pick<Item>(items: ArrayLike<Item>) {
    return items[this.below(items.length)];
  }

  noise(length: number) {
    return new Uint8Array(length).map(() => this.below(256));
  }

  /** Noise with stretches of 00 and ff, where codecs have their special cases. */
  bytes(length: number) {
    const bytes = this.noise(length);
    for (let count = this.below(3 + length / 40); count > 0; count--) {
      const from = this.below(length);
      bytes.fill(this.pick([0, 0, 255]), from, from + this.below(14));
    }
    return bytes;
  }

  /** Inserts, replaces or deletes at a few places, the end most of all. */
  mutate(text: string, pieces: ArrayLike<string>) {
    for (let count = 1 + this.below(3); count > 0; count--) {
      const at = this.below(2)
        ? this.below(text.length + 1)
        : Math.max(0, text.length - this.below(4));
      text = text.slice(0, at) + (this.below(4) ? this.pick(pieces) : "") +
        text.slice(at + this.below(2));
    }
    return text;
  }

  cut<Whole extends string | Uint8Array>(whole: Whole, longest: number) {
    const chunks: Whole[] = [];
    for (let at = 0; at < whole.length;) {
      chunks.push(whole.slice(at, at += this.below(longest + 1)) as Whole);
    }
    return chunks;
  }
}
