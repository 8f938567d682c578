import { concat } from "./concat.ts";
import { sequenceSize } from "./utf8.ts";

/** How much of a UTF-8 chunk is left once a character cut short by its end is taken off. */
export function wholeUtf8Length(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    if (bytes[at] >> 6 !== 2) {
      return at + sequenceSize(bytes[at]) > bytes.length ? at : bytes.length;
    }
  }
  return bytes.length;
}

/** Passes chunks on so that none ends inside a surrogate pair or a UTF-8 sequence. */
export class WholeCharacters {
  private rest: string | Uint8Array = "";

  /** `bytesAreText` is false where byte chunks are data, and may be cut anywhere. */
  constructor(private bytesAreText: boolean, private next: (chunk: string | Uint8Array) => void) {}

  write(chunk: string | Uint8Array): void {
    if (!chunk.length) return;
    if (typeof chunk !== typeof this.rest) this.end();
    if (typeof chunk === "string") {
      const text = this.rest + chunk;
      const length = text.length - (text.charCodeAt(text.length - 1) >> 10 === 0x36 ? 1 : 0);
      this.rest = text.slice(length);
      this.next(text.slice(0, length));
    } else {
      const bytes = this.rest.length ? concat([this.rest as Uint8Array, chunk]) : chunk;
      const length = this.bytesAreText ? wholeUtf8Length(bytes) : bytes.length;
      this.rest = length < bytes.length ? new Uint8Array(bytes.subarray(length)) : "";
      this.next(bytes.subarray(0, length));
    }
  }

  /** Passes on what was held back, complete or not. */
  end(): void {
    if (this.rest.length) this.next(this.rest);
    this.rest = "";
  }
}
