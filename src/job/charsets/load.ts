// Converters between UTF-8 and any charset. Only a legacy charset loads @exodus/bytes.
import { charsetByMark } from "../../engine/byte_order_mark.ts";
import { type CanonicalCharset, CHARSETS } from "../../engine/charset.ts";
import { chosenByStart } from "../../engine/chosen_by_start.ts";
import type { Converter } from "../../engine/converter.ts";
import { type TextWriter, Transcoder } from "../../engine/transcoder.ts";
import { checkCharset } from "./labels.ts";
import { loadLegacyCharset } from "./legacy.ts";
import { LegacyReader } from "./legacy_reader.ts";
import { LegacyWriter } from "./legacy_writer.ts";

/** Each converter is for one text. */
export interface LoadedCharset {
  name: string;
  toUtf8(): Converter;
  fromUtf8(): Converter;
}

const MARK_BYTES = 2;

function invalidIn(name: string, skipped = 0): (at: number) => Error {
  return (at) => new Error(`the decoded data is not ${name} text, at byte ${skipped + at}`);
}

function reading(charset: CanonicalCharset, skipped = 0): Converter {
  return new Transcoder(charset, "utf-8", invalidIn(charset, skipped));
}

function writing(to: CanonicalCharset | TextWriter): Converter {
  return new Transcoder(
    "utf-8",
    to,
    (at) => new Error(`the input is not utf-8 text, at byte ${at}`),
  );
}

/** Plain `utf-16` follows a byte-order mark, and drops it. */
function readingByMark(): Converter {
  return chosenByStart(() => MARK_BYTES, (start) => {
    const marked = charsetByMark(start);
    const skipped = marked ? MARK_BYTES : 0;
    return { converter: reading(marked ?? "utf-16le", skipped), skipped };
  });
}

export async function loadCharset(label: string): Promise<LoadedCharset> {
  const name = checkCharset(label);
  if (name === "utf-16") {
    return {
      name,
      toUtf8: readingByMark,
      fromUtf8: () => writing("utf-16le"),
    };
  }
  const own = CHARSETS.find((known) => known === name);
  if (own) return { name, toUtf8: () => reading(own), fromUtf8: () => writing(own) };
  const legacy = await loadLegacyCharset(name);
  return {
    name,
    toUtf8: () => new LegacyReader(legacy, invalidIn(name)),
    fromUtf8: () => writing(new LegacyWriter(legacy)),
  };
}
