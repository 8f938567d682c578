import { type CanonicalCharset, validLength } from "../engine/charset.ts";
import { charsetByMark } from "../engine/byte_order_mark.ts";
import { chosenByStart } from "../engine/chosen_by_start.ts";
import type { Converter } from "../engine/converter.ts";
import { Transcoder } from "../engine/transcoder.ts";
import { WholeCharacters } from "../engine/whole_characters.ts";
import { Problem } from "../text/problem.ts";
import { LF, START } from "../text/places.ts";

const PROBE_BYTES = 256;
/** Git too takes a file for binary if this much of its start has a zero byte. */
export const BINARY_PROBE_BYTES = 8000;

function refusal(reason: string): Problem {
  return Object.assign(new Problem("charset", 0, reason), { place: START });
}

/**
 * How many bytes are needed to detect the charset. A first line of valid UTF-8 without a zero byte
 * is enough, so that line-by-line input is not kept waiting.
 */
function probeLength(start: Uint8Array): number {
  const line = start.subarray(0, start.subarray(0, PROBE_BYTES).indexOf(LF, 1) + 1);
  const isUtf8 = line.length && !line.includes(0) && validLength(line, "utf-8") === line.length;
  return isUtf8 ? line.length : PROBE_BYTES;
}

/** Whether UTF-16 would have a NUL here, as no text does. */
function hasZeroUnit(bytes: Uint8Array): boolean {
  return bytes.some((byte, at) => at % 2 && !byte && !bytes[at - 1]);
}

/**
 * Detects the charset by its BOM, or else by the zero bytes: encoded text is nearly all ASCII,
 * which has zeros at odd offsets in UTF-16LE, and at even offsets in UTF-16BE.
 */
export function charsetOfFile(bytes: Uint8Array): CanonicalCharset {
  const probe = bytes.subarray(0, PROBE_BYTES);
  if (!probe.includes(0)) return charsetByMark(probe) ?? "utf-8";
  const start = probe.subarray(0, 4).join();
  if (start === "255,254,0,0" || start === "0,0,254,255") {
    throw refusal("the file is UTF-32; save it as UTF-8");
  }
  let oddMinusEven = 0;
  probe.forEach((byte, index) => oddMinusEven += byte ? 0 : index % 2 ? 1 : -1);
  const byZeros = Math.abs(oddMinusEven) * 4 <= probe.length || hasZeroUnit(probe)
    ? "utf-8"
    : oddMinusEven > 0
    ? "utf-16le"
    : "utf-16be";
  return charsetByMark(probe) ?? byZeros;
}

/** Whether a file with this start is text in neither UTF-8 nor UTF-16. */
export function isBinaryFile(start: Uint8Array): boolean {
  const probe = start.subarray(0, BINARY_PROBE_BYTES);
  return probe.includes(0) && (hasZeroUnit(probe) || charsetOfFile(probe) === "utf-8");
}

/** Turns a UTF-8 or UTF-16 file into UTF-8, in whole characters. A BOM stays. */
export function fileEncodingReader(): Converter {
  return chosenByStart(probeLength, (probe) => {
    const charset = charsetOfFile(probe);
    if (charset === "utf-8") return { converter: new WholeCharacters(charset) };
    const invalid = (at: number): Error =>
      refusal(`the file starts as ${charset}, but byte ${at} is not valid in it`);
    return { converter: new Transcoder(charset, "utf-8", invalid) };
  });
}
