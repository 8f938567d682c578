import { concat } from "../engine/concat.ts";
import { type Converter, NO_BYTES } from "../engine/converter.ts";

const CR = 13;
const LF = 10;

/** Passes chunks on, without one LF or CRLF at the very end. */
export class FinalLineEndDropper implements Converter {
  private held = NO_BYTES;

  write(chunk: Uint8Array): Uint8Array {
    const bytes = this.held.length ? concat([this.held, chunk]) : chunk;
    let end = bytes.length;
    if (bytes[end - 1] === LF) end--;
    if (bytes[end - 1] === CR) end--;
    this.held = new Uint8Array(bytes.subarray(end));
    return bytes.subarray(0, end);
  }

  end(): Uint8Array {
    return this.held.includes(LF) ? NO_BYTES : this.held;
  }
}
