// Previews that say what content is instead of showing its start: a certificate's, and a private
// key's, of which no preview may show any part.
import { timeOfUlid, ulid } from "../codecs/ulid/ulid.ts";
import { unitsToString } from "../engine/utf8.ts";
import { derSize } from "../content/file_end.ts";
import { PEM_BEGIN, PEM_DASHES, PEM_END } from "../formats/pem/pem.ts";
import { keyAtStart, keyByBoundary, keyInText } from "../formats/pem/private_key.ts";
import type { Sample } from "../content/sample.ts";
import { SNIFF_BYTES } from "../content/sniff.ts";
import type { Found } from "../views/find/found.ts";
import type { Candidate } from "../views/inspect/candidate.ts";
import type { Value } from "../tree/value.ts";
import { certificatePreview, certificatesIn, derPieces } from "./certificate_view.ts";
import { formatDate } from "./wording.ts";

// The PEM of an RSA key of 8192 bits is shorter.
const MAX_KEY_TEXT = 0x2000;
// More than a chain and its key take.
const MAX_BUNDLE_BYTES = 0x10000;

/** A found value, with its place in the tree or else with what `keyAround` said of that. */
export type InContext = Found & { value?: Value; keyKind?: string };

/** The key whose PEM block a value is in. Its bytes may not show that, if encrypted or a piece. */
export function keyAround({ value, keyKind }: InContext): string | undefined {
  if (!value?.parent) return keyKind;
  const { child: { label }, parent, range: [, end] } = value;
  if (label !== undefined) return keyByBoundary(PEM_BEGIN + label);
  const after = parent.innerText.text.slice(end, end + MAX_KEY_TEXT);
  const next = after.indexOf(PEM_DASHES);
  if (!after.startsWith(PEM_END, next)) return undefined;
  return keyByBoundary(after.slice(next, after.indexOf("KEY", next) + "KEY".length));
}

/** The start of bytes as text, without the zeros of UTF-16 and any byte-order mark. */
function startAsText(bytes: Uint8Array, length: number): string {
  return unitsToString(bytes.subarray(0, length)).replace(/^[\x80-\xff]+|\0/g, "");
}

function keyIn(bytes: Uint8Array, text: string): string | undefined {
  for (const piece of derPieces(bytes.subarray(0, MAX_BUNDLE_BYTES))) {
    const kind = keyAtStart(piece);
    if (kind !== undefined) return kind;
  }
  return keyAtStart(bytes) ??
    keyInText(text.includes(PEM_BEGIN) ? startAsText(bytes, MAX_BUNDLE_BYTES) : text);
}

/** Undefined for content that may be shown as it is. `around` is what `keyAround` gave. */
export function wordedPreview(bytes: Uint8Array, around?: string): string | undefined {
  const text = startAsText(bytes, SNIFF_BYTES);
  const inside = keyIn(bytes, text);
  const kind = inside || (around ?? inside);
  const key = kind === undefined ? undefined : `private key${kind && ` (${kind})`}`;
  const isBare = derSize(bytes) || text.trimStart().startsWith(PEM_BEGIN);
  if (!isBare) return key && ((around ?? keyAtStart(bytes)) === undefined ? `holds a ${key}` : key);
  const [first, second] = certificatesIn(bytes, 2);
  if (!first) return key;
  const several = second ? "; first of several" : "";
  return `${certificatePreview(first)}${several}${key ? `; with a ${key}` : ""}`;
}

function plainPreview({ codec, preview }: Candidate, { bytes }: Sample): string {
  return codec === ulid.name ? `made ${formatDate(timeOfUlid(bytes))}` : preview;
}

/** `samples` has the start of each candidate's bytes, and `text` that of the input. */
export function withWordedPreviews(
  candidates: Candidate[],
  samples: Sample[],
  text: string,
): Candidate[] {
  // A wrong reading of a key's symbols gives them away as well as the right one does.
  const hasKey = keyInText(text) !== undefined ||
    samples.some(({ bytes }) => keyIn(bytes, startAsText(bytes, SNIFF_BYTES)) !== undefined);
  return candidates.map((candidate, at) => ({
    ...candidate,
    preview: wordedPreview(samples[at].bytes) ??
      (hasKey ? "(the text holds a private key)" : plainPreview(candidate, samples[at])),
  }));
}
