// Classifies decoded bytes from a sample of their start, and estimates their information content in
// bits: the fewer bits, the less they look like the result of a wrong decoding. Throughout, `whole`
// says that the sample is all of the bytes.
import { bytesToString, type CanonicalCharset } from "../engine/charset.ts";
import { hex } from "../codecs/hex/presets.ts";
import { lazily } from "../engine/lazily.ts";
import { decodeUtf8, encodeUtf8 } from "../engine/utf8.ts";
import { wholeLength } from "../engine/whole_characters.ts";
import { OTHER_FORMATS } from "../content/compression.ts";
import { isWholeFile, LONGEST_FORM, MIN_DER_BYTES } from "../content/file_end.ts";
import { parseJson } from "../formats/json/fields.ts";
import { hasControls, printable } from "../text/printable.ts";
import { signatureLabel, signatureStarts, sniffMediaType } from "../content/sniff.ts";
import { isWholeSshKey } from "../formats/ssh_key/ssh_key.ts";

export interface Content {
  kind: string;
  preview: string;
}

const PREVIEW_CHARACTERS = 60;
const PREVIEW_BYTES = 16;
// The discount for a known file signature: roughly the bits that would have to match by chance.
const SIGNATURE_BITS = 24;

// Roughly -log2 of each character's frequency in everyday text and code. The first match counts.
const CHARACTER_BITS: [RegExp, number][] = [
  [/ /, 3],
  [/[etaoinsrhl]/, 4.5],
  [/[a-z]/, 6.2],
  [/[\d".,:\n]/, 6.8],
  [/[A-Z]/, 8],
  [/[ -~\t\r]/, 9],
];

/** The estimated bits needed to describe a text. Natural text needs fewer than random text. */
export function textBits(text: string): number {
  let bits = 0;
  let lastBlock = -1;
  for (const character of text) {
    const block = character.codePointAt(0)! >> 8;
    // Other characters are cheaper in the same 256-character Unicode block as the previous one:
    // real text stays within a script, and bytes that decode by chance do not.
    bits += CHARACTER_BITS.find(([set]) => set.test(character))?.[1] ??
      (block === lastBlock ? 9 : 19);
    if (character > "~") lastBlock = block;
  }
  return bits;
}

/**
 * The sample as text, unless it is invalid in the charset or has control characters. A sample that
 * is not `whole` may end in the middle of a character.
 */
export function textOf(
  sample: Uint8Array,
  whole: boolean,
  charset: CanonicalCharset,
): string | undefined {
  const text = bytesToString(
    whole ? sample : sample.subarray(0, wholeLength(sample, charset)),
    charset,
  );
  return text !== undefined && !hasControls(text) ? text : undefined;
}

/** The first `length` bytes, if they are UTF-8 text. */
export function textAtStart(bytes: Uint8Array, length: number): string | undefined {
  return textOf(bytes.subarray(0, length), bytes.length <= length, "utf-8");
}

/**
 * The sample's UTF-16 variant, if it has one. Almost any bytes are valid UTF-16, so this requires a
 * byte-order mark or mostly Latin-1 characters.
 */
export function utf16CharsetOf(sample: Uint8Array, whole: boolean): CanonicalCharset | undefined {
  if (sample[0] < 0xfe && !sample.includes(0)) return undefined;
  return (["utf-16le", "utf-16be"] as const).find((charset) => {
    const text = textOf(sample, whole, charset);
    return text &&
      (text[0] === "\ufeff" || text.replace(/[\u0100-\uffff]/g, "").length > text.length / 2);
  });
}

export function utf16TextOf(sample: Uint8Array, whole: boolean): string | undefined {
  const charset = utf16CharsetOf(sample, whole);
  return charset && textOf(sample, whole, charset);
}

// This much of a value's start decides whether it is text.
const TEXT_SAMPLE = 256;
// Natural text costs fewer `textBits` a byte than this.
const NATURAL_BITS_PER_BYTE = 7.6;
// Text has at most one control in this many bytes. With more, it may be UTF-16.
const BYTES_PER_CONTROL = 8;
/** A bit for each control that text may have: NUL, tab, LF, FF, CR and ESC. */
export const TEXT_CONTROLS = 0x8003601;

export function readsNaturally(text: string): boolean {
  return textBits(text) < NATURAL_BITS_PER_BYTE * encodeUtf8(text).length;
}

/** Whether bytes have a control that no text has, not even text for a terminal. */
export function hasBinaryControls(bytes: Uint8Array): boolean {
  // Bell, backspace, tab and the line ends are 7 to 13, and ESC is 27.
  return bytes.some((byte) => byte < 32 && byte !== 27 && (byte < 7 || byte > 13));
}

/** Whether bytes start as UTF-8 text with no control character. */
export function isReadableText(bytes: Uint8Array): boolean {
  return textAtStart(bytes, TEXT_SAMPLE) !== undefined;
}

/** The start of bytes that are UTF-16, or UTF-8 with a few controls: colours, or NUL between fields. */
export function looseTextOf(bytes: Uint8Array): string | undefined {
  const [sample, whole] = [bytes.subarray(0, TEXT_SAMPLE), bytes.length <= TEXT_SAMPLE];
  const isControl = (byte: number): boolean => byte === 0 || byte === 27 || byte === 12;
  let [controls, ascii] = [0, 0];
  for (const byte of sample) {
    if (isControl(byte)) controls++;
    else if (byte > 8 && byte < 127) ascii++;
  }
  if (sample[0] >= 0xfe) return utf16TextOf(sample, whole);
  if (!controls) return textOf(sample, whole, "utf-8");
  // Without a BOM, zeros between bytes show UTF-16 only if those are mostly ASCII.
  if (controls * BYTES_PER_CONTROL > sample.length) {
    return ascii * 3 > sample.length ? utf16TextOf(sample, whole) : undefined;
  }
  if (sample.length < 2 * BYTES_PER_CONTROL) return undefined;
  return textOf(sample.map((byte) => isControl(byte) ? "~".charCodeAt(0) : byte), whole, "utf-8");
}

/** By its first two bytes as one number: 1 for content that does not start as UTF-8 text does. */
export const contentStarts: () => Uint8Array = /* @__PURE__ */ lazily(() => {
  const starts = new Uint8Array(0x10000);
  const files = [...signatureStarts(), ...OTHER_FORMATS.map(([, start]) => start)];
  // After the files: UTF-16's two byte-order marks, and zlib's usual headers.
  for (const start of [...files, "\xff\xfe", "\xfe\xff", "x\x01", "x\x9c", "x\xda"]) {
    starts[start.charCodeAt(0) << 8 | start.charCodeAt(1)] = 1;
  }
  // DER starts with 0x30 and its length.
  return starts.fill(1, 0x3000 + MIN_DER_BYTES - 2, 0x3001 + LONGEST_FORM);
});

/** Whether bytes are a file, an SSH key or JSON that ends exactly where they do, and so lacks nothing. */
export function isComplete(bytes: Uint8Array): boolean {
  // An SSH key starts with a length, whose high bytes are zeros.
  if (bytes[0] === 0 && isWholeSshKey(bytes)) return true;
  if (String.fromCharCode(bytes[0]) !== "{") return isWholeFile(bytes);
  const json = decodeUtf8(bytes);
  return json.trimEnd().endsWith("}") && parseJson(json) !== undefined;
}

/** Whether a text is JSON or JSON Lines. A partial text need only start like JSON. */
function isJson(text: string, whole: boolean): boolean {
  if (!whole) return /^[\s[]*(?:\{\s*"[^"]*"\s*:|\[\s*(?:"|-?\d+\s*[,.]))/.test(text);
  const parses = (value: string): boolean => /^\s*[[{]/.test(value) && !!parseJson(value);
  return parses(text) || text.trim().split("\n").every(parses);
}

export function describeContent(sample: Uint8Array, whole: boolean): Content {
  const label = signatureLabel(sniffMediaType(sample));
  const utf8 = textOf(sample, whole, "utf-8");
  const text = utf8 ?? utf16TextOf(sample, whole);
  if (text === undefined) {
    const start = hex.encode(sample.subarray(0, PREVIEW_BYTES)).replace(/..(?=.)/g, "$& ");
    return {
      kind: label ?? "binary",
      preview: start + (sample.length > PREVIEW_BYTES ? " …" : ""),
    };
  }
  // A character has two code units at most.
  const characters = Array.from(text.slice(0, 2 * PREVIEW_CHARACTERS + 1));
  const more = characters.length > PREVIEW_CHARACTERS ? "…" : "";
  return {
    kind: label ?? (utf8 === undefined ? "UTF-16 text" : isJson(text, whole) ? "JSON" : "text"),
    preview: printable(characters.slice(0, PREVIEW_CHARACTERS).join("")) + more,
  };
}

/** The bits needed to describe the sample, as text or as binary, whichever is fewer. */
export function contentBits(sample: Uint8Array, whole: boolean): number {
  const zeros = sample.filter((byte) => byte === 0).length;
  // The cheaper of two models: random bytes, or structured data in which a third of the bytes are
  // zero (1.6 bits for a zero, 8.6 for any other byte, and 4 for choosing this model).
  const asBinary = Math.min(8 * sample.length, 4 + 1.6 * zeros + 8.6 * (sample.length - zeros));
  const utf8 = textOf(sample, whole, "utf-8");
  const text = utf8 ?? utf16TextOf(sample, whole);
  const asText = text === undefined ? Infinity : textBits(text) + (utf8 === undefined ? 4 : 0);
  return Math.min(asBinary, asText) - (sniffMediaType(sample) ? SIGNATURE_BITS : 0);
}
