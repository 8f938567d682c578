// What decoded bytes are, and how surprising, judged from their start.
import { bytesToString, type CanonicalCharset } from "../engine/charset.ts";
import { hex } from "../codecs/hex/presets.ts";
import { wholeLength } from "../engine/whole_characters.ts";
import { parseJson } from "../formats/json_fields.ts";
import { hasControls, printable } from "../formats/printable.ts";
import { signatureLabel, sniffMediaType } from "../formats/sniff.ts";

export interface Content {
  kind: string;
  preview: string;
  /** What the sample costs to describe, under the model that suits it best. */
  bits: number;
}

const PREVIEW_CHARACTERS = 60;
const PREVIEW_BYTES = 16;
// A signature is about this many bits that chance would have had to get right.
const SIGNATURE_BITS = 24;

// Rough costs in everyday text and code. Anything else costs what its bytes would.
const CHARACTER_BITS: [RegExp, number][] = [
  [/ /, 3],
  [/[etaoinsrhl]/, 4.5],
  [/[a-z]/, 6.2],
  [/[\d".,:\n]/, 6.8],
  [/[A-Z]/, 8],
  [/[ -~\t\r]/, 9],
];

export function textBits(text: string): number {
  let bits = 0;
  let lastBlock = -1;
  for (const character of text) {
    const block = character.codePointAt(0)! >> 8;
    // Real text stays within a script; bytes that decode by chance do not.
    bits += CHARACTER_BITS.find(([set]) => set.test(character))?.[1] ??
      (block === lastBlock ? 9 : 19);
    if (character > "~") lastBlock = block;
  }
  return bits;
}

/** The sample as text, if it is text. One cut from a longer content may end inside a character. */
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

/** Any two bytes are some UTF-16, so it takes a BOM or mostly Latin text. */
export function utf16CharsetOf(sample: Uint8Array, whole: boolean): CanonicalCharset | undefined {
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

function isJson(text: string, whole: boolean): boolean {
  if (!whole) return /^[\s[]*(?:\{\s*"[^"]*"\s*:|\[\s*(?:"|-?\d+\s*[,.]))/.test(text);
  const parses = (value: string): boolean => /^\s*[[{]/.test(value) && !!parseJson(value);
  return parses(text) || text.trim().split("\n").every(parses);
}

export function describeContent(sample: Uint8Array, whole: boolean): Content {
  const zeros = sample.filter((byte) => byte === 0).length;
  // Either random bytes, or a structure in which a third of them are zero.
  const binaryBits = Math.min(8 * sample.length, 4 + 1.6 * zeros + 8.6 * (sample.length - zeros));
  const label = signatureLabel(sniffMediaType(sample));
  const utf8 = textOf(sample, whole, "utf-8");
  const text = utf8 ?? utf16TextOf(sample, whole);
  const bonus = label ? SIGNATURE_BITS : 0;
  if (text === undefined) {
    const start = hex.encode(sample.subarray(0, PREVIEW_BYTES)).replace(/..(?=.)/g, "$& ");
    const preview = start + (sample.length > PREVIEW_BYTES ? " …" : "");
    return { kind: label ?? "binary", preview, bits: binaryBits - bonus };
  }
  const characters = [...text];
  const more = characters.length > PREVIEW_CHARACTERS ? "…" : "";
  return {
    kind: label ?? (utf8 === undefined ? "UTF-16 text" : isJson(text, whole) ? "JSON" : "text"),
    preview: printable(characters.slice(0, PREVIEW_CHARACTERS).join("")) + more,
    bits: Math.min(binaryBits, textBits(text) + (utf8 === undefined ? 4 : 0)) - bonus,
  };
}
