// Cutting chunks so that none ends inside a character.
import type { CanonicalCharset } from "./charset.ts";
import { concat } from "./concat.ts";
import { type Converter, NO_BYTES } from "./converter.ts";
import { isContinuation, sequenceSize } from "./utf8.ts";

export function isHighSurrogate(unit: number): boolean {
  return unit >= 0xd800 && unit < 0xdc00;
}

/** How much of a chunk is left once a character cut short by its end is taken off. */
export function wholeLength(bytes: Uint8Array, charset: CanonicalCharset): number {
  const { length } = bytes;
  if (charset === "latin1") return length;
  if (charset === "utf-8") {
    for (let at = length - 1; at >= Math.max(0, length - 3); at--) {
      if (!isContinuation(bytes[at])) return at + sequenceSize(bytes[at]) > length ? at : length;
    }
    return length;
  }
  const even = length - length % 2;
  return isHighSurrogate(bytes[even - (charset === "utf-16le" ? 1 : 2)] << 8) ? even - 2 : even;
}

/** Holds back the start of a character until its end has come. */
export class WholeCharacters implements Converter {
  private rest = NO_BYTES;

  constructor(private charset: CanonicalCharset) {}

  write(chunk: Uint8Array): Uint8Array {
    const bytes = this.rest.length ? concat([this.rest, chunk]) : chunk;
    const length = wholeLength(bytes, this.charset);
    this.rest = length < bytes.length ? new Uint8Array(bytes.subarray(length)) : NO_BYTES;
    return bytes.subarray(0, length);
  }

  /** What was held back, complete or not. */
  end(): Uint8Array {
    const { rest } = this;
    this.rest = NO_BYTES;
    return rest;
  }
}
