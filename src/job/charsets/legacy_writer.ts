import { NO_BYTES } from "../../engine/converter.ts";
import { unlessRefused } from "../../engine/host.ts";
import type { TextWriter } from "../../engine/transcoder.ts";
import { ESCAPE, ESCAPE_LENGTH, ISO_2022_JP, type LegacyCharset } from "./legacy.ts";

// ISO-2022-JP's `ESC ( B` switches to ASCII, and `ESC $` starts a switch to two-byte characters.
const TO_ASCII = Uint8Array.of(ESCAPE, 0x28, 0x42);
const TWO_BYTE_MARK = 0x24;

/**
 * Writes only text that reads back the same. The standard's encoders put a lookalike for a few
 * characters: in Shift JIS, a yen sign would come back as a backslash.
 */
export class LegacyWriter implements TextWriter {
  /**
   * For ISO-2022-JP: a sample character of the mode that the last chunk ended in, or "" for ASCII.
   * Encoding it before the next chunk puts the encoder back in that mode.
   */
  private modeCharacter = "";

  constructor(private charset: LegacyCharset) {}

  write(text: string, offset: number): Uint8Array {
    const { charset, modeCharacter } = this;
    const bytes = this.encodeLosslessly(modeCharacter + text);
    if (!bytes) {
      const index = offset + this.firstUnwritableIndex(text);
      throw new TypeError(`The character at index ${index} cannot be written in ${charset.name}`);
    }
    if (charset.name !== ISO_2022_JP) return bytes;
    // The encoder starts and ends each call in ASCII. Drop the sample character and the final
    // switch, so that the chunks join into the same bytes as the whole text would give.
    const start = modeCharacter ? charset.encode(modeCharacter).length - ESCAPE_LENGTH : 0;
    const returnsToAscii = bytes[bytes.length - ESCAPE_LENGTH] === ESCAPE;
    const open = returnsToAscii ? bytes.subarray(0, -ESCAPE_LENGTH) : bytes;
    const isTwoByte = open[open.lastIndexOf(ESCAPE) + 1] === TWO_BYTE_MARK;
    // Hiragana "a" selects the two-byte mode, and the yen sign JIS-Roman.
    this.modeCharacter = !returnsToAscii ? "" : isTwoByte ? "\u3042" : "\xa5";
    return open.subarray(start);
  }

  end(): Uint8Array {
    return this.modeCharacter ? TO_ASCII : NO_BYTES;
  }

  private encodeLosslessly(text: string): Uint8Array | undefined {
    const { charset } = this;
    return unlessRefused((text) => {
      const bytes = charset.encode(text);
      return charset.openDecoder()(bytes, false) === text ? bytes : undefined;
    }, text);
  }

  private firstUnwritableIndex(text: string): number {
    let index = 0;
    for (const character of text) {
      if (!this.encodeLosslessly(character)) break;
      index += character.length;
    }
    return index;
  }
}
