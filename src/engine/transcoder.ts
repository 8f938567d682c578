import { bytesToString, type CanonicalCharset, stringToBytes } from "./charset.ts";
import { concat } from "./concat.ts";
import { wholeUtf8Length } from "./whole_characters.ts";

/** How much of a chunk is left once a character cut short by its end is taken off. */
export function wholeLength(bytes: Uint8Array, charset: CanonicalCharset): number {
  if (charset === "latin1") return bytes.length;
  if (charset === "utf-8") return wholeUtf8Length(bytes);
  const even = bytes.length & ~1;
  const endsInHighSurrogate = bytes[even - (charset === "utf-16le" ? 1 : 2)] >> 2 === 0x36;
  return endsInHighSurrogate ? even - 2 : even;
}

/** Turns chunks of text in one charset into another, exactly or not at all. */
export class Transcoder {
  private rest: Uint8Array = new Uint8Array(0);
  private bytesRead = 0;
  private unitsRead = 0;

  constructor(
    private from: CanonicalCharset,
    private to: CanonicalCharset,
    private next: (bytes: Uint8Array) => void,
    private invalidAt: (byteOffset: number) => Error,
  ) {}

  write(chunk: Uint8Array): void {
    const bytes = this.rest.length ? concat([this.rest, chunk]) : chunk;
    const length = wholeLength(bytes, this.from);
    this.rest = new Uint8Array(bytes.subarray(length));
    this.convert(bytes.subarray(0, length));
  }

  end(): void {
    this.convert(this.rest);
  }

  private convert(bytes: Uint8Array): void {
    const text = bytesToString(bytes, this.from);
    if (typeof text === "number") {
      // What is valid goes on first, so that an earlier error wins however the text was cut.
      this.convert(bytes.subarray(0, text));
      throw this.invalidAt(this.bytesRead);
    }
    this.next(stringToBytes(text, this.to, this.unitsRead));
    this.bytesRead += bytes.length;
    this.unitsRead += text.length;
  }
}
