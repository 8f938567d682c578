// RFC 7468's textual encodings.
import { checkString, viewBytes } from "../../engine/arguments.ts";
import { DecodeError } from "../../engine/decode_error.ts";
import { base64 } from "../../codecs/base64/presets.ts";
import type { ByteSource } from "../../engine/types.ts";

/** One block of a PEM text. */
export interface PemBlock {
  /** What stands after `BEGIN`, such as `CERTIFICATE`. */
  label: string;
  /** The block's content. */
  bytes: Uint8Array<ArrayBuffer>;
}

export const PEM_COLUMNS = 64;
export const PEM_BEGIN = "-----BEGIN ";
export const PEM_END = "-----END ";
export const PEM_DASHES = "-----";
/** RFC 7468 sets no limit, but having one keeps the search for a label's end short. */
const MAX_LABEL_LENGTH = 200;

/** Printable ASCII, with single spaces or hyphens between words. */
function isPemLabel(label: string): boolean {
  return label.length <= MAX_LABEL_LENGTH && /^(?:[!-,.-~](?:[- ]?[!-,.-~])*)?$/.test(label);
}

export function pemBoundary(which: "BEGIN" | "END", label: string): string {
  if (!isPemLabel(checkString(label, "The label"))) {
    throw new TypeError(
      `Invalid PEM label: expected up to ${MAX_LABEL_LENGTH} printable ASCII characters, ` +
        "with single spaces or hyphens between words",
    );
  }
  return `${PEM_DASHES}${which} ${label}${PEM_DASHES}`;
}

/**
 * Writes one PEM block, with lines of 64 columns and a final line end. `label` is what follows
 * `BEGIN`, such as `CERTIFICATE`; an invalid one throws a `TypeError`.
 *
 * @example
 * ```ts
 * import { toPem } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toPem([1, 2, 3], "DATA"), "-----BEGIN DATA-----\nAQID\n-----END DATA-----\n");
 * ```
 */
export function toPem(bytes: ByteSource, label: string): string {
  const begin = pemBoundary("BEGIN", label);
  const body = base64.encode(viewBytes(bytes), { wrap: PEM_COLUMNS });
  return `${begin}\n${body && `${body}\n`}${pemBoundary("END", label)}\n`;
}

/** A block's label, and where its content starts and ends. */
export interface PemFrame {
  label: string;
  start: number;
  end: number;
}

/** The label of the BEGIN line at `begin`, and where its content starts. */
export function pemBeginAt(text: string, begin: number): Omit<PemFrame, "end"> {
  const labelStart = begin + PEM_BEGIN.length;
  const labelEnd = text.indexOf(PEM_DASHES, labelStart);
  const label = text.slice(labelStart, labelEnd);
  if (labelEnd < 0 || !isPemLabel(label)) {
    throw new DecodeError("character", labelStart, "Invalid PEM: a BEGIN line is malformed");
  }
  return { label, start: labelEnd + PEM_DASHES.length };
}

/** The range of the END line that closes the content at `start`. */
export function pemEndAfter(text: string, start: number, label: string): [number, number] {
  const end = text.indexOf(PEM_DASHES, start);
  if (end < 0) {
    throw new DecodeError("length", text.length, "Invalid PEM: cut short before its END line");
  }
  const endLine = pemBoundary("END", label);
  if (!text.startsWith(endLine, end)) {
    throw new DecodeError("character", end, "Invalid PEM: END does not match BEGIN");
  }
  return [end, end + endLine.length];
}

/** Locates each block, without decoding it. A damaged BEGIN or END line throws a `DecodeError`. */
export function* pemFrames(text: string, from = 0): Generator<PemFrame> {
  for (let begin = text.indexOf(PEM_BEGIN, from); begin >= 0;) {
    const { label, start } = pemBeginAt(text, begin);
    const [end, after] = pemEndAfter(text, start, label);
    yield { label, start, end };
    begin = text.indexOf(PEM_BEGIN, after);
  }
}

function decodeBody(text: string, from: number, to: number): Uint8Array<ArrayBuffer> {
  try {
    return base64.decode(text.slice(from, to));
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const reason = /^\s*[\w-]+: /.test(text.slice(from, from + 80))
      ? "Invalid PEM: the block has headers, as legacy encrypted keys and PGP armour do"
      : error.reason;
    throw new DecodeError(error.kind, from + error.position, reason);
  }
}

/**
 * Reads every PEM block, and skips the text around them. A damaged block throws a `DecodeError`, as
 * does one with headers, such as PGP armour or a legacy encrypted key.
 *
 * @example
 * ```ts
 * import { parsePem } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * const blocks = parsePem("Title\n-----BEGIN DATA-----\nAQID\n-----END DATA-----\n");
 * assertEquals(blocks, [{ label: "DATA", bytes: new Uint8Array([1, 2, 3]) }]);
 * ```
 */
export function parsePem(text: string): PemBlock[] {
  const blocks: PemBlock[] = [];
  for (const { label, start, end } of pemFrames(checkString(text))) {
    blocks.push({ label, bytes: decodeBody(text, start, end) });
  }
  return blocks;
}
