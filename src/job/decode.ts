import { hex } from "../codecs/hex/presets.ts";
import { convert, type Converter } from "../engine/converter.ts";
import { LineConverter } from "../text/line_converter.ts";
import { Problem } from "../text/problem.ts";
import { Sample } from "../content/sample.ts";
import { SNIFF_BYTES } from "../content/sniff.ts";
import { fileEncodingReader } from "../tree/file_encoding.ts";
import { LineReader, withTestedAdvice } from "../views/decode/pasted_text.ts";
import { type Decoded, TextReader } from "../views/decode/text_reader.ts";
import { MAX_HELD, type Request } from "../tree/request.ts";
import { WholeCharacters } from "../engine/whole_characters.ts";
import { watchAddresses } from "./addresses.ts";
import { notingControlCodes } from "./charsets/control_codes.ts";
import { charsetNamed } from "./charsets/labels.ts";
import { charsetOf } from "./check.ts";
import { type Chunks, lookAhead, sampled, through } from "./chunks.ts";
import { loadPeeler, peeled } from "./deep.ts";
import { encodeChunks, lineEncoder } from "./encode.ts";
import { checksumHint, encodedAgain, otherCodec, payloadHint } from "./hints.ts";
import { inflated } from "./packages/inflate.ts";
import type { Job } from "./job.ts";
import { eachLine } from "./lines.ts";
import { UNLOADED, withPackages } from "./packages/packages.ts";
import type { Report } from "./report.ts";
import { loadCodec, paddingOf, targetOf } from "./variants.ts";

// A result up to this long is written whole or, after an error, not at all.
const WITHHELD_BYTES = 0x10000;

async function requestOf(job: Job, report: Report): Promise<Request> {
  const { strict, ignoreGarbage, plusForSpace, join, byteOrder, field, dataUrl, pem, lines } = job;
  const codec = await loadCodec(job, watchAddresses(job, report));
  const repairs = { strict, ignoreGarbage, plusForSpace, join, byteOrder };
  const finishListed = job.deep ? await loadPeeler(report) : undefined;
  const reading = { ...UNLOADED, maxInflated: MAX_HELD, finishListed };
  return { ...reading, codec, padding: paddingOf(job), ...repairs, field, dataUrl, pem, lines };
}

/** If the job names a charset, a factory of converters from it to UTF-8: one for each payload. */
async function loadPayloadText(job: Job, report: Report): Promise<(() => Converter) | undefined> {
  if (job.charset === undefined) return undefined;
  const { name, toUtf8 } = await (await import("./charsets/load.ts")).loadCharset(job.charset);
  return () => notingControlCodes(toUtf8(), name, report);
}

/**
 * Reports a charset that the input declares. Returns whether the report suggests converting from
 * it.
 */
async function offersDeclaredCharset(job: Job, report: Report): Promise<boolean> {
  if (!report.notes.charsets.size || job.charset !== undefined || job.inflate || job.deep) {
    return false;
  }
  return (await import("./charsets/declared.ts")).noteDeclaredCharset(job, report);
}

/** The decoded bytes. Throws if they are a listing of several values and the job needs just one. */
function bytesFor(job: Job, { bytes, values, notes }: Decoded): Uint8Array {
  const charsets = [...notes.charsets.values()].filter(({ beyondAscii }) => beyondAscii.size);
  if (
    job.charset !== undefined && new Set(charsets.map(({ label }) => charsetNamed(label))).size > 1
  ) {
    throw new Problem(
      "charset",
      0,
      "the pieces of the text are in different charsets, so no one charset fits",
    );
  }
  if (!values) return bytes;
  const needsOne = job.to !== undefined || job.inflate || (charsetOf(job) ?? "utf-8") !== "utf-8";
  if (!needsOne) return bytes;
  throw Object.assign(new Problem("ambiguous", 0, "the text holds several values"), { values });
}

async function* readText(
  job: Job,
  request: Request,
  input: Chunks,
  report: Report,
): AsyncGenerator<Uint8Array> {
  const reader = new TextReader(request);
  for await (const chunk of input) yield reader.write(chunk);
  const { text } = reader;
  const decoded = await withPackages(
    request,
    () => text === undefined ? reader.end() : withTestedAdvice(text, request, () => reader.end()),
  );
  report.notes.add(decoded.notes);
  report.values = decoded.values;
  report.notes.doubt(await checksumHint(job, report.input));
  yield bytesFor(job, decoded);
}

async function* readLines(
  job: Job,
  request: Request,
  input: Chunks,
  report: Report,
): AsyncGenerator<Uint8Array> {
  const encode = job.to === undefined ? undefined : (await lineEncoder(targetOf(job))).convert;
  const payloadText = await loadPayloadText(job, report);
  const finish = (decoded: Decoded): Uint8Array => {
    let bytes = bytesFor(job, decoded);
    if (!decoded.values) bytes = request.finishListed?.(bytes) ?? bytes;
    if (payloadText) bytes = convert(bytes, payloadText());
    return encode ? encode(bytes) : bytes;
  };
  const reader = new LineReader(
    request,
    encode || job.deep || payloadText ? finish : undefined,
  );
  const lines = new LineConverter(reader);
  yield* eachLine(input, lines, () => withPackages(request, () => lines.drain()));
  report.notes.add(reader.notes);
  await offersDeclaredCharset(job, report);
}

async function unpacked(chunks: Chunks): Promise<Chunks> {
  const [start, all] = await lookAhead(chunks, SNIFF_BYTES);
  if (!start.length) throw new Error("there is nothing to inflate");
  const again = encodedAgain(start, start.length < SNIFF_BYTES);
  if (!again) return inflated(start, all);
  const reason = `${again.reason}, and so not compressed data yet`;
  throw new Problem("character", 0, reason, again.remedies);
}

async function* readPayload(
  job: Job,
  request: Request,
  text: Chunks,
  report: Report,
): AsyncGenerator<Uint8Array> {
  const payload = new Sample(SNIFF_BYTES);
  let chunks: Chunks = readText(job, request, text, report);
  if (request.finishListed) chunks = peeled(chunks, request.finishListed);
  if (job.inflate) chunks = await unpacked(chunks);
  chunks = sampled(chunks, payload);
  const payloadText = await loadPayloadText(job, report);
  if (payloadText) chunks = through(chunks, payloadText());
  if (job.to !== undefined) chunks = encodeChunks(targetOf(job), chunks);
  const [, withheld] = await lookAhead(chunks, WITHHELD_BYTES);
  yield* withheld;
  const hint = !await offersDeclaredCharset(job, report) && job.to === undefined &&
    payloadHint(job, payload);
  if (hint) report.hint(hint);
  if (request.codec.name === "base58check" && payload.size) {
    const version = hex.encode(payload.bytes.subarray(0, 1));
    report.hint({ reason: `the first byte is the version prefix, 0x${version}` });
  }
}

export async function* decodeStage(
  job: Job,
  input: Chunks,
  report: Report,
): AsyncGenerator<Uint8Array> {
  const request = await requestOf(job, report);
  const text = through(input, job.strict ? new WholeCharacters("utf-8") : fileEncodingReader());
  try {
    yield* job.lines
      ? readLines(job, request, text, report)
      : readPayload(job, request, text, report);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    if (error.rest && !job.lines && job.to === undefined) yield error.rest;
    report.values = error.values;
    const codec = !error.values && !error.remedies.length && await otherCodec(job, report.input);
    if (codec) error.remedies = [codec];
    throw error;
  }
}
