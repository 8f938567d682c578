import { type CanonicalCharset, charsetByMark } from "../engine/charset.ts";
import { concat } from "../engine/concat.ts";
import { type Converter, NO_BYTES } from "../engine/converter.ts";
import { DecodeError } from "../engine/decode_error.ts";
import { Transcoder } from "../engine/transcoder.ts";
import { WholeCharacters } from "../engine/whole_characters.ts";
import { PasteError, START } from "./places.ts";

const PROBE_BYTES = 256;

function refusal(reason: string): PasteError {
  return new PasteError(new DecodeError("charset", 0, reason), START);
}

/** By its BOM; or, as encoded text is nearly all ASCII, by where the zero bytes fall. */
function charsetOf(probe: Uint8Array): CanonicalCharset {
  const start = probe.subarray(0, 4).join();
  if (start === "255,254,0,0" || start === "0,0,254,255") {
    throw refusal("the file is UTF-32; save it as UTF-8");
  }
  let oddLead = 0;
  probe.forEach((byte, index) => oddLead += byte ? 0 : index % 2 ? 1 : -1);
  const byZeros = Math.abs(oddLead) * 4 <= probe.length
    ? "utf-8"
    : oddLead > 0
    ? "utf-16le"
    : "utf-16be";
  return charsetByMark(probe) ?? byZeros;
}

/** Turns a UTF-8 or UTF-16 file into UTF-8, in whole characters. A BOM stays. */
export class FileEncodingReader implements Converter {
  private start = NO_BYTES;
  private converter?: Converter;

  write(chunk: Uint8Array): Uint8Array {
    if (this.converter) return this.converter.write(chunk);
    if (!this.start.length && chunk.length >= PROBE_BYTES) return this.open(chunk);
    this.start = concat([this.start, chunk]);
    return this.start.length < PROBE_BYTES ? NO_BYTES : this.open(this.start);
  }

  end(): Uint8Array {
    const start = this.converter ? NO_BYTES : this.open(this.start);
    return concat([start, this.converter!.end()]);
  }

  private open(start: Uint8Array): Uint8Array {
    const charset = charsetOf(start.subarray(0, PROBE_BYTES));
    const invalid = (at: number): Error =>
      refusal(`the file starts as ${charset}, but byte ${at} is not valid in it`);
    this.converter = charset === "utf-8"
      ? new WholeCharacters(charset)
      : new Transcoder(charset, "utf-8", invalid);
    return this.converter.write(start);
  }
}
