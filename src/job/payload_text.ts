import { type CanonicalCharset, charsetByMark } from "../engine/charset.ts";
import { concat } from "../engine/concat.ts";
import { type Converter, NO_BYTES } from "../engine/converter.ts";
import { Transcoder } from "../engine/transcoder.ts";
import { charsetOf } from "./check.ts";
import type { Settings } from "./job.ts";

const MARK_BYTES = 2;

/** Turns decoded text into UTF-8. Plain `utf-16` follows a byte-order mark, and drops it. */
export class PayloadText implements Converter {
  private start = NO_BYTES;
  private transcoder?: Transcoder;

  constructor(private settings: Settings) {
    if (settings.charset?.toLowerCase() !== "utf-16") this.open(charsetOf(settings)!, 0);
  }

  write(chunk: Uint8Array): Uint8Array {
    if (this.transcoder) return this.transcoder.write(chunk);
    this.start = concat([this.start, chunk]);
    return this.start.length < MARK_BYTES ? NO_BYTES : this.openByMark();
  }

  end(): Uint8Array {
    return concat([this.transcoder ? NO_BYTES : this.openByMark(), this.transcoder!.end()]);
  }

  private openByMark(): Uint8Array {
    const marked = charsetByMark(this.start.subarray(0, MARK_BYTES));
    const skipped = marked ? MARK_BYTES : 0;
    return this.open(marked ?? charsetOf(this.settings)!, skipped).write(
      this.start.subarray(skipped),
    );
  }

  private open(charset: CanonicalCharset, skipped: number): Transcoder {
    const invalid = (at: number): Error =>
      new Error(`the decoded data is not ${charset} text, at byte ${skipped + at}`);
    return this.transcoder = new Transcoder(charset, "utf-8", invalid);
  }
}
