// Compressed data, with pako. Most tries are on bytes that only might be compressed, so a failure must
// be cheap, and the same on every host; `DecompressionStream` is neither.
import { ByteBuffer } from "../../engine/byte_buffer.ts";
import { concat } from "../../engine/concat.ts";
import { NO_BYTES } from "../../engine/converter.ts";
import {
  type Compression,
  compressionOf,
  gzipHeaderLength,
  levelOf,
  otherCompressionOf,
  type Packer,
} from "../../content/compression.ts";
import type { Chunks } from "../chunks.ts";

type Pako = typeof import("pako");

// Guards against decompression bombs: deflate expands up to a thousandfold.
const MAX_INFLATED_GIB = 1;
// A stream is fed in slices of this size, so that no step gives more than a few MiB.
const SLICE_BYTES = 0x2000;
// The window is 32 KiB in each format. zlib's convention tells them apart by this number.
const WINDOW_BITS = { gzip: 31, zlib: 15, deflate: -15 };
const FOLLOWED = "other data follows its end";

class TooLarge extends Error {}

class Inflater {
  readonly output = new ByteBuffer();
  private member?: InstanceType<Pako["Inflate"]>;
  private input = { avail_in: 0 };

  /** More than `room` bytes of output throw `TooLarge`. */
  constructor(
    private pako: Pako,
    private format: Compression,
    private room: number,
    private mayBePadded = false,
  ) {}

  /** Adds to `output`. Returns what is wrong with the data, if anything is. */
  write(chunk: Uint8Array, isLast: boolean): string | undefined {
    if (this.member?.ended && this.isPadding(chunk)) return undefined;
    if (this.member?.ended && chunk.length) {
      if (this.format !== "gzip") return FOLLOWED;
      this.member = undefined;
    }
    const member = this.member ??= this.openMember(chunk.length);
    member.push(chunk, isLast);
    if (member.err) return member.msg === "buffer error" ? "it is cut short" : member.msg;
    const rest = chunk.subarray(chunk.length - this.input.avail_in);
    return member.ended && this.input.avail_in && !this.isPadding(rest) ? FOLLOWED : undefined;
  }

  /** BSD's tar fills a file's last block with zeros, which gzip passes over. */
  private isPadding(bytes: Uint8Array): boolean {
    return this.mayBePadded && bytes.every((byte) => !byte);
  }

  private openMember(size: number): InstanceType<Pako["Inflate"]> {
    const chunkSize = Math.min(0x10000, 256 + 8 * size);
    const member = new this.pako.Inflate({ windowBits: WINDOW_BITS[this.format], chunkSize });
    member.onStart = (input) => this.input = input;
    member.onData = (bytes) => {
      if ((this.room -= bytes.length) < 0) throw new TooLarge();
      this.output.add(bytes);
    };
    return member;
  }
}

function inflate(
  pako: Pako,
  bytes: Uint8Array,
  format: Compression,
  maxBytes: number,
): ReturnType<Packer["inflate"]> {
  const inflater = new Inflater(pako, format, maxBytes);
  try {
    const fault = inflater.write(bytes, true);
    return fault === undefined ? inflater.output.lend() : { fault };
  } catch (error) {
    if (error instanceof TooLarge) return "too large";
    throw error;
  }
}

function deflate(pako: Pako, bytes: Uint8Array, old: Uint8Array): Uint8Array {
  const format = compressionOf(old);
  const packed = pako.deflate(bytes, { windowBits: WINDOW_BITS[format], level: levelOf(old) });
  if (format !== "gzip") return packed;
  // The old header has the file's name and date.
  return concat([
    old.subarray(0, gzipHeaderLength(old)),
    packed.subarray(gzipHeaderLength(packed)),
  ]);
}

export async function loadPacker(): Promise<Packer> {
  const pako = await import("pako");
  return {
    inflate: (...given) => inflate(pako, ...given),
    deflate: (...given) => deflate(pako, ...given),
  };
}

/**
 * Decompresses a stream that starts with the bytes `start`. A file that is only searched has no
 * limit, as nothing of it is kept.
 */
export async function* inflated(
  start: Uint8Array,
  chunks: Chunks,
  subject: "decoded data" | "file" = "decoded data",
): AsyncGenerator<Uint8Array> {
  const format = compressionOf(start);
  const other = otherCompressionOf(start);
  if (other) {
    throw new Error(`the ${subject} is ${other} data; to unpack it, pipe it to ${other} -d`);
  }
  const room = subject === "file" ? Infinity : MAX_INFLATED_GIB * 2 ** 30;
  const inflater = new Inflater(await import("pako"), format, room, subject === "file");
  const step = function* (slice: Uint8Array, isLast: boolean): Generator<Uint8Array> {
    const fault = inflater.write(slice, isLast);
    // What is left of a damaged file is still worth a search.
    if (fault === undefined || subject === "file") yield inflater.output.lend();
    if (fault === undefined) return;
    const name = format === "deflate" ? "raw deflate" : format;
    throw new Error(`the ${subject} is not whole ${name} data: ${fault}`);
  };
  try {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += SLICE_BYTES) {
        yield* step(chunk.subarray(at, at + SLICE_BYTES), false);
      }
    }
    yield* step(NO_BYTES, true);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    throw new RangeError(
      `the data inflates to over ${MAX_INFLATED_GIB} GiB; pipe it to a decompressor instead`,
    );
  }
}
