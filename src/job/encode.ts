import { type LinesConverter, openEncoder, openLinesEncoder } from "../engine/chunked.ts";
import { convert } from "../engine/converter.ts";
import { traitsOf } from "../engine/known_codecs.ts";
import { resolveLayout } from "../engine/options.ts";
import { encodeUtf8 } from "../engine/utf8.ts";
import { FinalLineEndDropper } from "../text/final_line_end.ts";
import type { LineWork } from "../text/line_converter.ts";
import { PEM_COLUMNS, pemBoundary } from "../formats/pem/pem.ts";
import { SNIFF_BYTES } from "../content/sniff.ts";
import { type Chunks, lookAhead, through } from "./chunks.ts";
import type { Job, Settings } from "./job.ts";
import type { Report } from "./report.ts";
import { addsLineEnd, codecOf, loadCodec, paddingOf } from "./variants.ts";

/**
 * Yields `header`, the encoded text and a line end. The line end is left out if the output is
 * empty, or if the codec would read it as data.
 */
export async function* encodeChunks(
  settings: Settings,
  chunks: Chunks,
  header = "",
): AsyncGenerator<Uint8Array> {
  const encoder = openEncoder(await loadCodec(settings), {
    padding: paddingOf(settings),
    wrap: settings.wrap,
  });
  let lineIsOpen = header !== "";
  yield encodeUtf8(header);
  for await (const text of through(chunks, encoder)) {
    lineIsOpen ||= text.length > 0;
    yield text;
  }
  if (lineIsOpen && addsLineEnd(settings)) yield encodeUtf8("\n");
}

/** Encodes one value on one line. */
export async function lineEncoder(
  settings: Settings,
): Promise<{ convert(bytes: Uint8Array): Uint8Array; convertMany?: LinesConverter }> {
  const codec = await loadCodec(settings);
  const options = { padding: paddingOf(settings), wrap: 0 };
  return {
    convert: (bytes) => encodeUtf8(codec.encode(bytes, options)),
    convertMany: openLinesEncoder(codec, options),
  };
}

export async function* encodeStage(
  job: Job,
  input: Chunks,
  report: Report,
): AsyncGenerator<Uint8Array> {
  const { pem } = job;
  const charset = job.charset === undefined
    ? undefined
    : await (await import("./charsets/load.ts")).loadCharset(job.charset);
  if (job.input.kind === "text" && job.input.text.includes("\ufffd")) {
    const reason = "the text holds U+FFFD; if it stands for bytes that are not UTF-8, use a file";
    report.hint({ reason });
  }
  if (job.lines) {
    const { LineConverter } = await import("../text/line_converter.ts");
    const { eachLine } = await import("./lines.ts");
    const encoder = await lineEncoder(job);
    const transcoding: LineWork = {
      convert: (line) => encoder.convert(convert(line, charset!.fromUtf8())),
    };
    return yield* eachLine(input, new LineConverter(charset ? transcoding : encoder));
  }
  let [header, chunks] = ["", input];
  if (job.dataUrl) {
    const { headerFor } = await import("./data_url_header.ts");
    const [start, all] = await lookAhead(input, SNIFF_BYTES);
    [header, chunks] = [await headerFor(job, start), all];
  }
  if (job.trim) chunks = through(chunks, new FinalLineEndDropper());
  if (charset) chunks = through(chunks, charset.fromUtf8());
  if (pem === undefined) {
    report.isOneLine = !resolveLayout(traitsOf(codecOf(job)), { wrap: job.wrap }).wrap;
    return yield* encodeChunks(job, chunks, header);
  }
  yield encodeUtf8(`${pemBoundary("BEGIN", pem)}\n`);
  yield* encodeChunks({ ...job, wrap: PEM_COLUMNS }, chunks);
  yield encodeUtf8(`${pemBoundary("END", pem)}\n`);
}
