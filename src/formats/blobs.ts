import { checkCount, checkOptions, wrongType } from "../engine/arguments.ts";
import { requireHost } from "../engine/host_types.ts";
import { checkStringLength } from "../engine/limits.ts";
import { base64 } from "../codecs/base64/presets.ts";
import { parseMediaType } from "./media_type.ts";
import { parseDataUrl } from "./parse_data_url.ts";
import { sniffMediaType } from "./sniff.ts";
import { checkMediaType, dataUrlHeader, isSafeInUrl, UNKNOWN_MEDIA_TYPE } from "./to_data_url.ts";

/** Options for {@linkcode blobToDataUrl}. */
export interface BlobToDataUrlOptions {
  /** A larger blob is rejected with a `RangeError` before it is read. */
  maxBytes?: number;
  /** Called after each slice of the blob, the last time with `loaded` equal to `total`. */
  onProgress?: (loaded: number, total: number) => void;
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

// 768 KiB: a multiple of 3, so that no slice but the last is padded.
const SLICE_BYTES = 0xc0000;

/** Older hosts have neither `throwIfAborted` nor `reason`. */
function checkSignal(signal?: AbortSignal): void {
  if (signal?.aborted) throw "reason" in signal ? signal.reason : new Error("The work was aborted");
}

/**
 * Makes a base64 data URL from a Blob or File. The media type is the blob's own if that is usable,
 * else the one that {@linkcode sniffMediaType} finds, else `application/octet-stream`.
 *
 * @example
 * ```ts
 * import { blobToDataUrl } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * const url = await blobToDataUrl(new Blob(["1,2"], { type: "text/csv" }));
 * assertEquals(url, "data:text/csv;base64,MSwy");
 * ```
 */
export async function blobToDataUrl(blob: Blob, options?: BlobToDataUrlOptions): Promise<string> {
  const { maxBytes = Infinity, onProgress, signal } = checkOptions(options);
  if (typeof blob?.arrayBuffer !== "function") throw wrongType("The blob", "a Blob or a File");
  checkSignal(signal);
  if (blob.size > checkCount(maxBytes, "maxBytes")) {
    throw new RangeError(`The blob has ${blob.size} bytes, more than the ${maxBytes} allowed`);
  }
  const own = parseMediaType(blob.type);
  let url = "";
  let loaded = 0;
  do {
    const bytes = await blob.slice(loaded, loaded + SLICE_BYTES).arrayBuffer();
    checkSignal(signal);
    if (!url) {
      const sniffed = sniffMediaType(bytes) ?? UNKNOWN_MEDIA_TYPE;
      url = dataUrlHeader(own && isSafeInUrl(own) ? own : checkMediaType(sniffed));
      checkStringLength(url.length + base64.encodedLength(blob.size));
    }
    url += base64.encode(bytes);
    loaded = Math.min(blob.size, loaded + SLICE_BYTES);
    onProgress?.(loaded, blob.size);
    checkSignal(signal);
  } while (loaded < blob.size);
  return url;
}

/**
 * Reads a data URL into a Blob of its media type. A malformed URL throws a `DecodeError`.
 *
 * @example
 * ```ts
 * import { dataUrlToBlob } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(await dataUrlToBlob("data:text/csv;base64,MSwy").text(), "1,2");
 * ```
 */
export function dataUrlToBlob(url: string): Blob {
  requireHost("Blob", "dataUrlToBlob");
  const { mediaType, bytes } = parseDataUrl(url);
  return new Blob([bytes], { type: mediaType });
}
