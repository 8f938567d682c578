import { type CanonicalCharset } from "../engine/charset.ts";
import { charsetByMark } from "../engine/byte_order_mark.ts";
import { chosenByStart } from "../engine/chosen_by_start.ts";
import type { Converter } from "../engine/converter.ts";
import { Transcoder } from "../engine/transcoder.ts";
import { charsetOf } from "./check.ts";
import type { Settings } from "./job.ts";

const MARK_BYTES = 2;

function toUtf8(charset: CanonicalCharset, skipped: number): Converter {
  const invalid = (at: number): Error =>
    new Error(`the decoded data is not ${charset} text, at byte ${skipped + at}`);
  return new Transcoder(charset, "utf-8", invalid);
}

/** Turns decoded text into UTF-8. Plain `utf-16` follows a byte-order mark, and drops it. */
export function payloadText(settings: Settings): Converter {
  const charset = charsetOf(settings)!;
  if (settings.charset?.toLowerCase() !== "utf-16") return toUtf8(charset, 0);
  return chosenByStart(() => MARK_BYTES, (start) => {
    const marked = charsetByMark(start);
    const skipped = marked ? MARK_BYTES : 0;
    return { converter: toUtf8(marked ?? charset, skipped), skipped };
  });
}
