import { hex } from "../codecs/hex/presets.ts";
import { succeeds } from "../engine/decode_error.ts";
import type { Codec } from "../engine/types.ts";
import { Sample } from "../formats/sample.ts";
import { SNIFF_BYTES } from "../formats/sniff.ts";
import { Findings, type PasteOptions } from "../paste/context.ts";
import { readWhole } from "../paste/decode_pasted.ts";
import { fileEncodingReader } from "../paste/file_encoding.ts";
import { PasteError } from "../paste/places.ts";
import { isPlain } from "../paste/plain.ts";
import { toRawText } from "../paste/raw_text.ts";
import { PasteReader } from "../paste/reader.ts";
import { contextFor } from "../paste/unwrap.ts";
import { watchAddresses } from "./addresses.ts";
import { type Chunks, convert, lookAhead, sampled, through } from "./chunks.ts";
import { encodeChunks, lineEncoder } from "./encode.ts";
import { checksumHint, payloadHint } from "./hints.ts";
import { type Decompress, inflate } from "./inflate.ts";
import type { Job } from "./job.ts";
import { eachLine, LineError } from "./lines.ts";
import { payloadText } from "./payload_text.ts";
import type { Report } from "./report.ts";
import { loadCodec, paddingOf, targetOf } from "./variants.ts";
import { loadYaml } from "./yaml.ts";

// A result up to this long is written whole or, after an error, not at all.
const WITHHELD_BYTES = 0x10000;

// These first lines all go through the reader, for its warnings.
const EXAMINED_LINES = 100;

function optionsOf(job: Job): PasteOptions {
  const { strict, ignoreGarbage, plusForSpace, join, byteOrder, field, dataUrl, pem } = job;
  return {
    strict,
    ignoreGarbage,
    plusForSpace,
    join,
    byteOrder,
    field,
    dataUrl,
    pem,
    padding: paddingOf(job),
  };
}

async function readToEnd(reader: PasteReader): Promise<Uint8Array> {
  try {
    return reader.end();
  } catch (error) {
    if (!reader.findings.needsYaml) throw error;
    return reader.end({ parseYaml: await loadYaml() });
  }
}

async function* readText(
  job: Job,
  codec: Codec,
  input: Chunks,
  report: Report,
): AsyncGenerator<Uint8Array> {
  const reader = new PasteReader(codec, optionsOf(job));
  const { findings } = reader;
  [report.steps, report.warnings] = [findings.steps, findings.warnings];
  let last: Uint8Array;
  try {
    for await (const chunk of input) yield reader.write(chunk);
    last = await readToEnd(reader);
  } catch (error) {
    const hint = error instanceof PasteError && await checksumHint(job, report.input);
    if (hint) error.message += `; ${hint}`;
    throw error;
  } finally {
    [report.parts, report.names] = [findings.parts, findings.names];
  }
  if (
    findings.parts &&
    (job.to !== undefined || job.inflate || job.charset !== undefined && findings.names)
  ) {
    report.names = findings.parts.map(({ name }) => name);
    throw new Error(
      `the text holds several values; pick one with --field: ${report.names.join(", ")}`,
    );
  }
  const hint = await checksumHint(job, report.input);
  if (hint) report.warnings.add(hint);
  yield last;
}

/** The bytes of a text that is just what the codec writes. The reader takes several times as long. */
function ownText(text: string, codec: Codec): Uint8Array | undefined {
  let bytes: Uint8Array | undefined;
  if (isPlain(text, codec)) {
    succeeds(() => bytes = codec.decode(text, { strict: true, padding: text.endsWith("=") }));
  }
  return bytes;
}

async function* readLines(
  job: Job,
  codec: Codec,
  input: Chunks,
  report: Report,
): AsyncGenerator<Uint8Array> {
  const findings = new Findings();
  [report.steps, report.warnings] = [findings.steps, findings.warnings];
  const context = contextFor(codec, optionsOf(job), findings);
  const encode = job.to === undefined ? undefined : await lineEncoder(targetOf(job));
  const demanding = job.strict || job.dataUrl || job.field !== undefined || job.pem !== undefined;
  const decode = (line: Uint8Array, number: number): Uint8Array => {
    const text = toRawText(line);
    try {
      return (number > EXAMINED_LINES && !demanding ? ownText(text, codec) : undefined) ??
        (text ? readWhole(text, context) : line);
    } catch (error) {
      if (!(error instanceof PasteError)) throw error;
      throw new LineError(`line ${number}, column ${error.place.column}: ${error.reason}`);
    }
  };
  yield* eachLine(job.strict ? input : through(input, fileEncodingReader()), (line, number) => {
    const decoded = decode(line, number);
    const bytes = job.charset === undefined ? decoded : convert(decoded, payloadText(job));
    if (encode) return line.length ? encode(bytes) : line;
    if (bytes.includes(10)) {
      report.warnings.add(
        "a value holds a line end, so the lines of the result are not one a value",
      );
    }
    return bytes;
  });
}

export async function* decodeStage(
  job: Job,
  input: Chunks,
  report: Report,
  decompress: Decompress,
): AsyncGenerator<Uint8Array> {
  const codec = await loadCodec(job, watchAddresses(job, report));
  if (job.lines) return yield* readLines(job, codec, input, report);
  const payload = new Sample(SNIFF_BYTES);
  let chunks: Chunks = readText(job, codec, input, report);
  if (job.inflate) chunks = inflate(chunks, decompress);
  chunks = sampled(chunks, payload);
  if (job.charset !== undefined) chunks = through(chunks, payloadText(job));
  if (job.to !== undefined) chunks = encodeChunks(targetOf(job), chunks);
  const [, withheld] = await lookAhead(chunks, WITHHELD_BYTES);
  yield* withheld;
  const hint = job.to === undefined && payloadHint(job, payload);
  if (hint) report.notes.add(hint);
  if (codec.name === "base58check" && payload.size) {
    report.notes.add(
      `the first byte is the version prefix, 0x${hex.encode(payload.bytes.subarray(0, 1))}`,
    );
  }
}
