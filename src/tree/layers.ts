// Removes further layers (a codec, compression or UTF-16) from decoded bytes, for as long as the
// whole payload is provably in one.
import { bytesToString } from "../engine/charset.ts";
import { encodeUtf8 } from "../engine/utf8.ts";
import {
  type Compression,
  compressionOf,
  looksCompressed,
  mayBeDeflate,
} from "../formats/compression.ts";
import type { Remark } from "../formats/problem.ts";
import { textOf, utf16CharsetOf } from "./content.ts";
import { isContent, judge } from "./scanner/evidence.ts";

/** Gives the fault of bytes that are not whole and undamaged, and "too large" past `maxBytes`. */
export type Inflate = (
  bytes: Uint8Array,
  format: Compression,
  maxBytes: number,
) => Uint8Array | "too large" | { fault: string };

export interface Peeling {
  /** Without it, peeling stops at compressed data. */
  inflate?: Inflate;
  /** How many more bytes may be decompressed. Each compressed layer reduces it. */
  room: number;
}

export interface Peeled {
  layers: string[];
  bytes: Uint8Array;
  /** Set where a limit stopped the peeling. */
  limit?: "depth" | "expansion";
  /** Set where the bytes start as gzip or zlib, but do not unpack. */
  damage?: Remark;
}

/** How many layers a value may have, counting those of the values around it. */
export const MAX_LAYERS = 16;

// This much of its start shows whether a payload is text.
const SAMPLE_BYTES = 256;
// To recognise compressed data, it is enough to unpack this much.
const PROBE_BYTES = 0x10000;

type Step = { layer: string; bytes: Uint8Array } | { fault: string } | "too large" | undefined;

function unpacked(bytes: Uint8Array, { inflate, room }: Peeling): Step {
  const layer = compressionOf(bytes);
  if (!inflate || layer === "deflate" && !mayBeDeflate(bytes)) return undefined;
  const result = inflate(bytes, layer, room);
  if (result === "too large") return result;
  // One random value in 8,000 starts as zlib does, so only gzip's header is sure.
  if ("fault" in result) return layer === "gzip" && looksCompressed(bytes) ? result : undefined;
  // gzip and zlib have checksums. Random bytes can be valid raw deflate, so check what that gives.
  return layer !== "deflate" || isContent(result) ? { layer, bytes: result } : undefined;
}

export function unpacks(bytes: Uint8Array, { inflate }: Peeling): boolean {
  return unpacked(bytes, { inflate, room: PROBE_BYTES }) !== undefined;
}

/**
 * Decodes bytes that are themselves one encoded value, perhaps wrapped, with recognisable content.
 */
export function decodedAgain(
  bytes: Uint8Array,
  peeling: Peeling,
): { layer: string; bytes: Uint8Array } | undefined {
  if (!/^\s*[\w+/-]{6}/.test(String.fromCharCode(...bytes.subarray(0, 16)))) return undefined;
  const text = bytesToString(bytes, "utf-8")?.trim();
  // Allow only symbols and line ends, with any padding at the very end.
  if (text === undefined || /[^\w+/=\r\n-]|=[^=\r\n]|=[\r\n]+[^=\r\n]/.test(text)) return undefined;
  const lines = text.split(/\r?\n/);
  const width = lines[0].length;
  if (
    lines.some(({ length }, index) => index < lines.length - 1 ? length !== width : length > width)
  ) return undefined;
  const joined = lines.join("");
  const symbols = joined.slice(0, (joined + "=").indexOf("="));
  const judging = { alone: true, unpacks: (inner: Uint8Array) => unpacks(inner, peeling) };
  const judged = judge(symbols, joined.length - symbols.length, judging);
  const isAll = judged?.evidence === "content" && !judged.endsOddly && !judged.from &&
    judged.to === symbols.length;
  return isAll ? { layer: judged.codec.name, bytes: judged.bytes } : undefined;
}

function peelOnce(bytes: Uint8Array, peeling: Peeling): Step {
  const [sample, whole] = [bytes.subarray(0, SAMPLE_BYTES), bytes.length <= SAMPLE_BYTES];
  if (textOf(sample, whole, "utf-8") !== undefined) return decodedAgain(bytes, peeling);
  const charset = bytes.length >= 4 && utf16CharsetOf(sample, whole);
  const text = charset ? bytesToString(bytes, charset) : undefined;
  if (text !== undefined) {
    return { layer: "UTF-16", bytes: encodeUtf8(text.replace(/^\ufeff/, "")) };
  }
  return unpacked(bytes, peeling);
}

export function peel(bytes: Uint8Array, peeling: Peeling, maxLayers = MAX_LAYERS): Peeled {
  const layers: string[] = [];
  while (true) {
    const step = peelOnce(bytes, peeling);
    if (!step) return { layers, bytes };
    if (step === "too large") return { layers, bytes, limit: "expansion" };
    if ("fault" in step) {
      return { layers, bytes, damage: { reason: `the gzip data does not unpack: ${step.fault}` } };
    }
    if (layers.length >= maxLayers) return { layers, bytes, limit: "depth" };
    if (/gzip|zlib|deflate/.test(step.layer)) peeling.room -= step.bytes.length;
    layers.push(step.layer);
    bytes = step.bytes;
  }
}
