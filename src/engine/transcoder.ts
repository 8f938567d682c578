import { bytesToString, type CanonicalCharset, stringToBytes, validLength } from "./charset.ts";
import type { Converter } from "./converter.ts";
import { WholeCharacters } from "./whole_characters.ts";

/** Writes a text, piece by piece, in a charset that the library lacks. */
export interface TextWriter {
  /** `offset` is where the piece stands in the text, for the error message. */
  write(text: string, offset: number): Uint8Array;
  end(): Uint8Array;
}

/** Turns chunks of text in one charset into another, exactly or not at all. */
export class Transcoder implements Converter {
  private characters: WholeCharacters;
  private bytesRead = 0;
  private unitsRead = 0;

  constructor(
    private from: CanonicalCharset,
    private to: CanonicalCharset | TextWriter,
    private invalidAt: (byteOffset: number) => Error,
  ) {
    this.characters = new WholeCharacters(from);
  }

  write(chunk: Uint8Array): Uint8Array {
    return this.convert(this.characters.write(chunk));
  }

  end(): Uint8Array {
    // What was held back is no whole character, so it is nothing or an error.
    const rest = this.convert(this.characters.end());
    return typeof this.to === "string" ? rest : this.to.end();
  }

  private convert(bytes: Uint8Array): Uint8Array {
    const text = bytesToString(bytes, this.from);
    if (text === undefined) {
      // What is valid goes first, so that an earlier error wins however the text was cut.
      this.convert(bytes.subarray(0, validLength(bytes, this.from)));
      throw this.invalidAt(this.bytesRead);
    }
    const converted = typeof this.to === "string"
      ? stringToBytes(text, this.to, this.unitsRead)
      : this.to.write(text, this.unitsRead);
    this.bytesRead += bytes.length;
    this.unitsRead += text.length;
    return converted;
  }
}
