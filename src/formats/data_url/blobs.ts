import { checkCount, unlessIndex, wrongType } from "../../engine/arguments.ts";
import { checkOptions, MAX_BYTES_NAMES, type OptionNames } from "../../engine/option_names.ts";
import { requireHost } from "../../engine/host_types.ts";
import { checkStringLength, limitError } from "../../engine/limits.ts";
import { base64 } from "../../codecs/base64/presets.ts";
import { parseMediaType } from "../../content/media_type.ts";
import { parseDataUrl } from "./parse_data_url.ts";
import { sniffMediaType } from "../../content/sniff.ts";
import { checkMediaType, dataUrlHeader, isSafeInUrl, UNKNOWN_MEDIA_TYPE } from "./to_data_url.ts";

/** Options for {@linkcode blobToDataUrl}. */
export interface BlobToDataUrlOptions {
  /** A larger blob is not read: the `RangeError` has the `code` `"too-large"`. */
  maxBytes?: number;
  /** Called after each slice of the blob, the last time with `loaded` equal to `total`. */
  onProgress?: (loaded: number, total: number) => void;
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

const OPTION_NAMES: OptionNames = [
  MAX_BYTES_NAMES,
  ["onProgress"],
  ["signal"],
  // A user may expect these here, but only the other functions have them.
  ["toDataUrl", "mediaType", "mimeType"],
  ["parseDataUrl on the result", "allow"],
];
// Ignored, these limits would let anything through.
const LIMIT_NAMES: OptionNames = [["parseDataUrl", "allow", "allowed", "maxBytes", "maxSize"]];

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
export function blobToDataUrl(blob: Blob): Promise<string>;
/** The same, with options. */
export function blobToDataUrl(blob: Blob, options?: BlobToDataUrlOptions): Promise<string>;
export async function blobToDataUrl(
  blob: Blob,
  options?: BlobToDataUrlOptions,
  array?: unknown,
): Promise<string> {
  const { maxBytes = Infinity, onProgress, signal } = checkOptions(
    unlessIndex(options, array),
    OPTION_NAMES,
  );
  if (typeof blob?.arrayBuffer !== "function") throw wrongType("The blob", "a Blob or a File");
  checkSignal(signal);
  if (blob.size > checkCount(maxBytes, "maxBytes")) {
    throw limitError(
      "too-large",
      `The blob has ${blob.size} bytes, more than the ${maxBytes} allowed`,
    );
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
export function dataUrlToBlob(url: string): Blob;
export function dataUrlToBlob(url: string, refused?: object): Blob {
  if (typeof refused === "object") checkOptions(refused, LIMIT_NAMES);
  requireHost("Blob", "dataUrlToBlob");
  const { mediaType, bytes } = parseDataUrl(url);
  return new Blob([bytes], { type: mediaType });
}
