// What a decoded text or its bytes suggest trying next.
import { decimal } from "../codecs/decimal/decimal.ts";
import { codecs, PRESETS } from "../codecs/registry.ts";
import { traitsOf } from "../engine/known_codecs.ts";
import { decodeUtf8, encodeUtf8 } from "../engine/utf8.ts";
import { compressionOf, looksCompressed, otherCompressionOf } from "../content/compression.ts";
import type { Remark, Remedy } from "../text/problem.ts";
import type { Sample } from "../content/sample.ts";
import { describeContent } from "../tree/content.ts";
import { decodedAgain } from "../tree/layers.ts";
import { addressLikeIn } from "./address_like.ts";
import { SURE } from "./candidates.ts";
import type { Job } from "./job.ts";
import { CHECKSUMMED, loadCodec, variantOf } from "./variants.ts";

/**
 * A remark if the decoded payload is itself encoded text. `whole` says that `start` is all of it.
 */
export function encodedAgain(start: Uint8Array, whole: boolean): Remark | undefined {
  // Of a longer payload, 1024 symbols are tested: whole groups in base64, base32 and hex.
  const text = whole ? start : encodeUtf8(decodeUtf8(start).replace(/\r?\n/g, "").slice(0, 1024));
  const again = decodedAgain(text, { room: 0 });
  if (!again) return undefined;
  return { reason: `the result is encoded again, in ${again.layer}`, remedies: [{ deep: true }] };
}

/** A suggestion if the decoded bytes look encoded, compressed or like UTF-16. */
export function payloadHint(job: Job, { bytes, whole }: Sample): Remark | undefined {
  const again = !job.deep && encodedAgain(bytes, whole);
  if (again) return again;
  const other = otherCompressionOf(bytes);
  if (other) {
    return { reason: `the bytes look like ${other}; to unpack them, pipe them to ${other} -d` };
  }
  const { kind } = describeContent(bytes, whole);
  if (kind !== "text" && looksCompressed(bytes)) {
    const reason = `the bytes look like ${compressionOf(bytes)}`;
    return job.inflate || job.deep ? undefined : { reason, remedies: [{ inflate: true }] };
  }
  if (kind !== "UTF-16 text" || job.charset !== undefined || bytes.length < 4) return undefined;
  const charset = bytes[0] === 0 && bytes[1] !== 0 ? "utf-16be" : "utf-16";
  return { reason: "the bytes look like UTF-16 text", remedies: [{ charset }] };
}

/** A remark if a short text has a valid checksum that the chosen codec does not check. */
export async function checksumHint(job: Job, input: Sample): Promise<Remark | undefined> {
  const text = addressLikeIn(input.bytes);
  for (const { name } of text ? CHECKSUMMED : []) {
    // A character outside base58 rules it out without loading SHA-256.
    if (name === "base58check" && /[\W_0OIl]/.test(text!)) continue;
    if ((await loadCodec({ type: name })).isValid(text)) {
      const hint = { reason: `the text has a valid ${name} checksum`, remedies: [{ type: name }] };
      return name === variantOf(job).name ? undefined : hint;
    }
  }
}

/** Whether a text is a list of bytes in decimal. Without brackets, numbers may be anything. */
function isByteList({ bytes }: Sample): boolean {
  const text = decodeUtf8(bytes);
  return /[[{(]\s*-?\d+[\s,]+-?\d/.test(text) && decimal.isValid(text);
}

/** After a short text has failed to decode, suggests a codec that it is probably in. */
export async function otherCodec(job: Job, input: Sample): Promise<Remedy | undefined> {
  const [checksummed] = (await checksumHint(job, input))?.remedies ?? [];
  if (checksummed || !input.whole || job.field !== undefined || job.strict) return checksummed;
  if (variantOf(job).name !== decimal.name && isByteList(input)) return { type: decimal.name };
  const inspector = new (await import("../views/inspect/inspector.ts")).Inspector(PRESETS);
  inspector.write(input.bytes);
  const [best] = inspector.end();
  // Damaged text is often valid in a larger alphabet, where it decodes to noise. And a text that
  // ends in `%3D` is padded base64 or base32 with escapes, which a percent codec would only
  // unescape.
  const isLikely = best && best.confidence >= SURE && best.content !== "binary" &&
    !best.wrappers.includes("data URL") &&
    !(traitsOf(codecs.get(best.codec)!).literal && /%3D\s*$/i.test(decodeUtf8(input.bytes)));
  return isLikely && best.codec !== variantOf(job).name ? { type: best.codec } : undefined;
}
