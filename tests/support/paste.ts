import { base64, codecs } from "../../mod.ts";
import { withFlags } from "../../src/cli/messages.ts";
import { concat } from "../../src/engine/concat.ts";
import { WholeCharacters } from "../../src/engine/whole_characters.ts";
import { Problem, type Remark } from "../../src/text/problem.ts";
import { openWindow } from "../../src/job/find/find.ts";
import { loadPacker } from "../../src/job/packages/inflate.ts";
import { loadYaml } from "../../src/job/packages/yaml.ts";
import { fileEncodingReader } from "../../src/tree/file_encoding.ts";
import { withTestedAdvice } from "../../src/views/decode/pasted_text.ts";
import { type Decoded, TextReader } from "../../src/views/decode/text_reader.ts";
import { Listing } from "../../src/views/find/listing.ts";
import type { Request } from "../../src/tree/request.ts";

export type Options = Omit<Request, "codec">;

/** The bytes in base64 with what was found, or the refusal, in the command line's words. */
export interface Result {
  bytes?: string;
  steps?: string;
  warnings?: string;
  error?: string;
}

const parseYaml = await loadYaml();
const packer = await loadPacker();

export function requestOf(name = "base64", options: Options = {}): Request {
  return { codec: codecs.get(name)!, parseYaml, packer, ...options };
}

/** Any error but a refusal or a limit is thrown. */
export function resultOf({ codec }: Request, read: () => Decoded): Result {
  const worded = (remark: Remark) =>
    withFlags({ action: "decode", type: codec.name, input: { kind: "stdin" } }, remark);
  try {
    const { bytes, notes: { steps, doubts } } = read();
    return {
      bytes: base64.encode(bytes),
      steps: [...steps].join(),
      warnings: [...doubts.values()].map((doubt) => worded({ ...doubt })).join("\n"),
    };
  } catch (error) {
    if (error instanceof Problem) return { error: worded(error) };
    if (error instanceof RangeError && /over|at most/.test(error.message)) {
      return { error: error.message };
    }
    throw error;
  }
}

/** Reads a file as a job does. */
export function read(chunks: Uint8Array[], name?: string, options?: Options): Result {
  const request = requestOf(name, options);
  return resultOf(request, () => {
    const encoding = request.strict ? new WholeCharacters("utf-8") : fileEncodingReader();
    const reader = new TextReader(request);
    const pieces = chunks.map((chunk) => reader.write(encoding.write(chunk)).slice());
    pieces.push(reader.write(encoding.end()).slice());
    const { text } = reader;
    const last = text === undefined
      ? reader.end()
      : withTestedAdvice(text, request, () => reader.end());
    return { ...last, bytes: concat([...pieces, last.bytes]) };
  });
}

/** What `find` lists in a text that is given whole, with no sieve. */
export async function findIn(text: string) {
  const window = await openWindow(new Listing());
  window.add(text);
  return [...window.search("ended")];
}
