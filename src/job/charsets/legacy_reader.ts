import { type Converter, NO_BYTES } from "../../engine/converter.ts";
import { unlessRefused } from "../../engine/host.ts";
import { encodeUtf8 } from "../../engine/utf8.ts";
import { type Decode, ESCAPE, ESCAPE_LENGTH, ISO_2022_JP, type LegacyCharset } from "./legacy.ts";

// Any this many bytes of valid text include the end of a character or of an escape sequence.
const TAIL_BYTES = 8;

/**
 * Converts a legacy charset to UTF-8. The package's errors have no position, so a second decoder,
 * the follower, trails the first. It reads a failing chunk byte by byte to locate the error, and
 * the tail of every other chunk to know where the last character began.
 */
export class LegacyReader implements Converter {
  private decode: Decode;
  private follower: Decode;
  /** How many bytes the follower has read. */
  private followed = 0;
  /** Where the character that the follower is in began. */
  private characterStart = 0;
  private escapeEnd = -1;

  constructor(private charset: LegacyCharset, private invalidAt: (byteOffset: number) => Error) {
    this.decode = charset.openDecoder();
    this.follower = charset.openDecoder();
  }

  write(chunk: Uint8Array): Uint8Array {
    return this.read(chunk, true);
  }

  end(): Uint8Array {
    return this.read(NO_BYTES, false);
  }

  private read(chunk: Uint8Array, more: boolean): Uint8Array {
    const text = unlessRefused((bytes) => this.decode(bytes, more), chunk);
    const bulk = text === undefined ? 0 : Math.max(0, chunk.length - TAIL_BYTES);
    if (bulk) this.follower(chunk.subarray(0, bulk), true);
    this.followed += bulk;
    unlessRefused((bytes) => this.followBytes(bytes), chunk.subarray(bulk));
    if (text === undefined) throw this.invalidAt(this.characterStart);
    return encodeUtf8(text);
  }

  private followBytes(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at++) {
      const text = this.follower(bytes.subarray(at, at + 1), true);
      if (bytes[at] === ESCAPE && this.charset.name === ISO_2022_JP) {
        this.escapeEnd = this.followed + ESCAPE_LENGTH;
      }
      this.followed++;
      if (text || this.followed === this.escapeEnd) this.characterStart = this.followed;
    }
  }
}
