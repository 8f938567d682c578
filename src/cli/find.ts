// `basewise find`, which exits as grep does.
import { encodeUtf8 } from "../engine/utf8.ts";
import { printable } from "../formats/printable.ts";
import { Problem } from "../formats/problem.ts";
import { Extractor } from "../host/extract.ts";
import { codeOf, IoFailure } from "../host/failures.ts";
import type { Host } from "../host/host.ts";
import { stdoutSink } from "../host/sink.ts";
import { openSource } from "../host/source.ts";
import { findStage, searchedCodec } from "../job/find.ts";
import { fileNameOfFound, foundRow, textOfFound, viewOfFound } from "../job/found_view.ts";
import type { Input } from "../job/job.ts";
import { messageOf } from "../job/wording.ts";
import type { Placed } from "../tree/find/listing.ts";
import type { Search } from "./command.ts";
import { say } from "./run_flags.ts";

const BATCH_LENGTH = 0x8000;

function jsonRow(found: Placed, file?: string, saved?: string): string {
  const { place: { line, column }, name, layers, outerLayers, size, warning } = found;
  const { type, limit } = viewOfFound(found);
  const text = textOfFound(found);
  const row = {
    file,
    line,
    column,
    name,
    layers: [...outerLayers, ...layers],
    size,
    type,
    text,
    limit,
    warning,
    saved,
  };
  // What `printable` writes are JSON's own escapes.
  return `${printable(JSON.stringify(row))}\n`;
}

async function searchOne(
  host: Host,
  search: Search,
  input: Input,
  extractor?: Extractor,
): Promise<number> {
  const sink = stdoutSink(host);
  const file = input.kind === "file" ? input.path : undefined;
  const source = await openSource(host, input);
  let [count, rows] = [0, ""];
  const write = async (): Promise<void> => {
    if (rows) await sink.write(encodeUtf8(rows));
    rows = "";
  };
  try {
    for await (const values of findStage(source.chunks, searchedCodec(search))) {
      for (const found of values) {
        count++;
        // A part of a value must not pass for all of it.
        const saved = found.limit === "size"
          ? undefined
          : extractor?.save(fileNameOfFound(found), found.bytes);
        if (saved && found.warning) say(host, `warning: ${saved}: ${found.warning}`);
        rows += search.json ? jsonRow(found, file, saved) : foundRow(found, file);
        if (rows.length > BATCH_LENGTH) await write();
      }
      await write();
    }
  } finally {
    source.close();
  }
  return count;
}

export async function runFind(host: Host, search: Search): Promise<number> {
  const extractor = search.extract === undefined ? undefined : new Extractor(host, search.extract);
  searchedCodec(search);
  let [count, failed] = [0, false];
  for (const input of search.inputs) {
    try {
      count += await searchOne(host, search, input, extractor);
    } catch (error) {
      if (codeOf(error) === "EPIPE") return 0;
      const where = error instanceof Problem && input.kind === "file" ? `${input.path}: ` : "";
      say(host, where + (error instanceof Problem ? error.reason : messageOf(error)));
      if (error instanceof IoFailure && error.action === "write") return 2;
      failed = true;
    }
  }
  return failed ? 2 : count ? 0 : 1;
}
