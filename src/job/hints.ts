// What a decoded text or its bytes suggest trying next.
import { decodeUtf8 } from "../engine/utf8.ts";
import type { Sample } from "../formats/sample.ts";
import { describeContent } from "../paste/content.ts";
import { compressionOf } from "./inflate.ts";
import type { Job } from "./job.ts";
import { CHECKSUMMED, loadCodec, variantOf } from "./variants.ts";

// The lengths and characters of addresses and keys.
const ADDRESS = /(?:^|[\s"':=])([\w-]{25,300})(?=$|[\s"'?])/;

export function payloadHint(job: Job, { bytes, whole }: Sample): string | undefined {
  const { kind } = describeContent(bytes, whole);
  // zlib's header has few bits to prove it, so only the one that encoders write counts.
  const isZlib = kind === "binary" && bytes.length > 8 && bytes[0] === 0x78 &&
    compressionOf(bytes) === "deflate";
  if (kind === "gzip" || isZlib) {
    return job.inflate
      ? undefined
      : `the bytes look like ${isZlib ? "zlib" : kind}; --inflate unpacks them`;
  }
  if (kind !== "UTF-16 text" || job.charset !== undefined || bytes.length < 4) return undefined;
  const bigEndian = bytes[0] === 0 && bytes[1] !== 0;
  return `the bytes look like UTF-16 text; --charset ${bigEndian ? "utf-16be" : "utf-16"} reads it`;
}

/** Says so where a short text has a checksum that the chosen codec does not check. */
export async function checksumHint(job: Job, input: Sample): Promise<string | undefined> {
  const text = input.size < 400 ? ADDRESS.exec(decodeUtf8(input.bytes))?.[1] : undefined;
  for (const { name } of text ? CHECKSUMMED : []) {
    if (name === "base58check" && /[\W_0OIl]/.test(text!)) continue;
    if ((await loadCodec({ type: name })).isValid(text)) {
      return name === variantOf(job).name
        ? undefined
        : `the text has a valid ${name} checksum; -t ${name} reads it`;
    }
  }
}
