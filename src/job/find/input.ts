// What a file is to a search: text, perhaps once it is unpacked, or else binary.
import { charsetByMark } from "../../engine/byte_order_mark.ts";
import { validLength } from "../../engine/charset.ts";
import { wholeLength } from "../../engine/whole_characters.ts";
import { compressionOf, otherCompressionOf } from "../../content/compression.ts";
import { sniffMediaType } from "../../content/sniff.ts";
import { BINARY_PROBE_BYTES, charsetOfFile, isBinaryFile } from "../../tree/file_encoding.ts";
import { type Chunks, lookAhead } from "../chunks.ts";
import { inflated } from "../packages/inflate.ts";

export interface Searchable {
  chunks: Chunks;
  isBinary: boolean;
  /** Set if it is packed in a way that the search cannot see through. */
  warning?: string;
}

// A log may come slowly, so only gzip's magic number is waited for.
const GZIP_MAGIC_BYTES = 2;

function warningAbout(start: Uint8Array): string | undefined {
  const format = otherCompressionOf(start);
  if (format) {
    return `it is ${format} data, which find does not unpack; pipe it through ${format} -dc`;
  }
  const isArchive = ["application/zip", "application/gzip"].includes(sniffMediaType(start)!);
  return isArchive ? "it holds compressed files, which find does not unpack" : undefined;
}

/** Binary data may start with zeros where UTF-16 has them. A file with a mark is damaged text. */
function isFalseUtf16(start: Uint8Array): boolean {
  const charset = charsetOfFile(start);
  if (charset === "utf-8" || charsetByMark(start)) return false;
  // Only a longer file may have been cut inside a character.
  const length = start.length < BINARY_PROBE_BYTES ? start.length : wholeLength(start, charset);
  return validLength(start, charset) < length;
}

export async function searchableOf(input: Chunks): Promise<Searchable> {
  let [start, chunks] = await lookAhead(input, BINARY_PROBE_BYTES, GZIP_MAGIC_BYTES);
  if (compressionOf(start) === "gzip") {
    const unpacked = inflated(start, chunks, "file");
    [start, chunks] = await lookAhead(unpacked, BINARY_PROBE_BYTES, GZIP_MAGIC_BYTES);
  }
  const isBinary = isBinaryFile(start) || isFalseUtf16(start) || !!otherCompressionOf(start);
  return { chunks, isBinary, warning: isBinary ? warningAbout(start) : undefined };
}
