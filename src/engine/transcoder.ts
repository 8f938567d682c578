import { bytesToString, type CanonicalCharset, stringToBytes, validLength } from "./charset.ts";
import type { Converter } from "./converter.ts";
import { WholeCharacters } from "./whole_characters.ts";

/** Turns chunks of text in one charset into another, exactly or not at all. */
export class Transcoder implements Converter {
  private characters: WholeCharacters;
  private bytesRead = 0;
  private unitsRead = 0;

  constructor(
    private from: CanonicalCharset,
    private to: CanonicalCharset,
    private invalidAt: (byteOffset: number) => Error,
  ) {
    this.characters = new WholeCharacters(from);
  }

  write(chunk: Uint8Array): Uint8Array {
    return this.convert(this.characters.write(chunk));
  }

  end(): Uint8Array {
    return this.convert(this.characters.end());
  }

  private convert(bytes: Uint8Array): Uint8Array {
    const text = bytesToString(bytes, this.from);
    if (text === undefined) {
      // What is valid goes first, so that an earlier error wins however the text was cut.
      this.convert(bytes.subarray(0, validLength(bytes, this.from)));
      throw this.invalidAt(this.bytesRead);
    }
    const converted = stringToBytes(text, this.to, this.unitsRead);
    this.bytesRead += bytes.length;
    this.unitsRead += text.length;
    return converted;
  }
}
