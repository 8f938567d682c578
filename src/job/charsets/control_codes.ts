// Bytes 0x80 to 0x9F are control codes in the ISO charsets, and letters and signs in Windows's. Text
// that has them was nearly always written on Windows, whatever it is labelled.
import type { Converter } from "../../engine/converter.ts";
import type { Report } from "../report.ts";

const WINDOWS_TWINS: Record<string, string | undefined> = {
  "latin1": "windows-1252",
  "iso-8859-9": "windows-1254",
  "iso-8859-11": "windows-874",
};

/**
 * The Windows charset that browsers use in place of `name`, if it reads these bytes differently.
 */
export function windowsTwinFor(name: string, bytes: Uint8Array): string | undefined {
  const twin = WINDOWS_TWINS[name];
  return twin && bytes.some((byte) => byte >= 0x80 && byte < 0xa0) ? twin : undefined;
}

/** Wraps a converter, to add a hint if a browser would read its input differently. */
export function notingControlCodes(converter: Converter, name: string, report: Report): Converter {
  return {
    write(chunk) {
      const charset = windowsTwinFor(name, chunk);
      if (charset) {
        const reason = `bytes from 0x80 to 0x9F were read as control codes, as ${name} has them`;
        report.hint({ reason, remedies: [{ charset }] });
      }
      return converter.write(chunk);
    },
    end: () => converter.end(),
  };
}
