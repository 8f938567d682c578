// Removes further layers (a codec, compression or UTF-16) from decoded bytes, for as long as the
// whole payload is provably in one.
import { bytesToString, stringToBytes } from "../engine/charset.ts";
import { encodeUtf8 } from "../engine/utf8.ts";
import {
  compressionOf,
  looksCompressed,
  mayBeDeflate,
  type Packer,
} from "../content/compression.ts";
import type { Remark } from "../text/problem.ts";
import { asSymbols } from "./as_symbols.ts";
import { textOf, utf16CharsetOf } from "./content.ts";
import { isContent, judge } from "./scanner/evidence.ts";
import { inLines, symbolsLike } from "./symbol_style.ts";

/** One layer: what it holds, and how to put other bytes into it in the same way. */
export interface Step {
  layer: string;
  bytes: Uint8Array;
  write(content: Uint8Array): Uint8Array;
}

export interface Peeling {
  /** Without it, peeling stops at compressed data. */
  packer?: Packer;
  /** How many more bytes may be decompressed. Each compressed layer reduces it. */
  room: number;
}

export interface Peeled {
  /** Outermost first. */
  steps: Step[];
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

type Attempt = Step | { fault: string } | "too large" | undefined;

function unpacked(bytes: Uint8Array, { packer, room }: Peeling): Attempt {
  const layer = compressionOf(bytes);
  if (!packer || layer === "deflate" && !mayBeDeflate(bytes)) return undefined;
  const result = packer.inflate(bytes, layer, room);
  if (result === "too large") return result;
  // One random value in 8,000 starts as zlib does, so only gzip's header is sure.
  if ("fault" in result) return layer === "gzip" && looksCompressed(bytes) ? result : undefined;
  // gzip and zlib have checksums. Random bytes can be valid raw deflate, so check what that gives.
  if (layer === "deflate" && !isContent(result)) return undefined;
  return { layer, bytes: result, write: (content) => packer.deflate(content, bytes) };
}

export function unpacks(bytes: Uint8Array, { packer }: Peeling): boolean {
  return unpacked(bytes, { packer, room: PROBE_BYTES }) !== undefined;
}

/**
 * Decodes bytes that are themselves one encoded value, perhaps wrapped, with recognisable content.
 */
export function decodedAgain(
  bytes: Uint8Array,
  peeling: Peeling,
): Step | undefined {
  const written = asSymbols(bytes);
  if (written === undefined) return undefined;
  const text = written.trim();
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
  if (!isAll) return undefined;
  const write = (content: Uint8Array): Uint8Array => {
    const gaps = /\r?\n/.exec(text)?.slice(0, 1) ?? [];
    const encoded = inLines(symbolsLike(joined, judged.codec, content), [width], gaps);
    return encodeUtf8(written.replace(text, () => encoded));
  };
  return { layer: judged.codec.name, bytes: judged.bytes, write };
}

function peelOnce(bytes: Uint8Array, peeling: Peeling): Attempt {
  const [sample, whole] = [bytes.subarray(0, SAMPLE_BYTES), bytes.length <= SAMPLE_BYTES];
  if (textOf(sample, whole, "utf-8") !== undefined) return decodedAgain(bytes, peeling);
  const charset = bytes.length >= 4 && utf16CharsetOf(sample, whole);
  const text = charset ? bytesToString(bytes, charset) : undefined;
  if (!charset || text === undefined) return unpacked(bytes, peeling);
  const mark = text[0] === "\ufeff" ? text[0] : "";
  const write = (content: Uint8Array): Uint8Array => {
    const changed = bytesToString(content, "utf-8");
    if (changed === undefined) {
      throw new RangeError("the value is UTF-16 text, so its new content must be text");
    }
    return stringToBytes(mark + changed, charset);
  };
  return { layer: "UTF-16", bytes: encodeUtf8(text.slice(mark.length)), write };
}

export function peel(bytes: Uint8Array, peeling: Peeling, maxLayers = MAX_LAYERS): Peeled {
  const steps: Step[] = [];
  while (true) {
    const step = peelOnce(bytes, peeling);
    if (!step) return { steps, bytes };
    if (step === "too large") return { steps, bytes, limit: "expansion" };
    if ("fault" in step) {
      return { steps, bytes, damage: { reason: `the gzip data does not unpack: ${step.fault}` } };
    }
    if (steps.length >= maxLayers) return { steps, bytes, limit: "depth" };
    if (/gzip|zlib|deflate/.test(step.layer)) peeling.room -= step.bytes.length;
    steps.push(step);
    bytes = step.bytes;
  }
}
