// `show`: a document is read whole, and any other text streams.
import { sha256 } from "@noble/hashes/sha2.js";
import { hex } from "../codecs/hex/presets.ts";
import { ByteBuffer } from "../engine/byte_buffer.ts";
import { WholeCharacters } from "../engine/whole_characters.ts";
import { jsonFields } from "../formats/json/fields.ts";
import { Excerpt } from "../text/excerpt.ts";
import { SECRET_KIND } from "../formats/kubernetes/kubernetes.ts";
import { orProblem, Problem } from "../text/problem.ts";
import { originalBytesOf, toRawText } from "../text/raw_text.ts";
import { looksLikeYaml } from "../formats/yaml/text.ts";
import { BINARY_PROBE_BYTES, charsetOfFile, isBinaryFile } from "../tree/file_encoding.ts";
import { foundOf } from "../views/find/found.ts";
import type { View } from "../views/find/window.ts";
import { Document } from "../views/rewrite/document.ts";
import { InlineWriter, type Showing, shownDocument, shownInline } from "../views/rewrite/show.ts";
import type { Value } from "../tree/value.ts";
import { json, yaml } from "../tree/wrappers/documents.ts";
import { type Chunks, iterated, through } from "./chunks.ts";
import { isPendingAt, openWindow, searchRequest, searchStream } from "./find/find.ts";
import { viewOfContent } from "./find/found_view.ts";
import { textFileOf } from "./text_file.ts";
import { formatSize } from "./wording.ts";
import { loadYaml } from "./packages/yaml.ts";

// A longer text is taken for a log. The parsed form of a document is many times its size.
const MAX_DOCUMENT_BYTES = 0x1000000;
// So is one that stops coming for this long, as with `tail -f`.
const DOCUMENT_PAUSE_MS = 1000;
// Enough of a digest for a diff to show that a value has changed.
const DIGEST_BYTES = 4;
// Only YAML that is meant as such has one of these. A log may well start with `name: text`.
const SIGN_OF_YAML = /^(?:---|apiVersion:|kind:)|^[\w.-]+:[ \t]*\r?\n(?:[ \t]+\S|- )/m;

export function summaryOf(value: Value): string {
  const found = foundOf(value);
  const digest = hex.encode(sha256(found.bytes).subarray(0, DIGEST_BYTES));
  return `<${viewOfContent(found.bytes, found.size).type}, ${
    formatSize(found.size)
  }, sha256 ${digest}>`;
}

type Kind = "binary" | "log" | "document";

/** What a text may be, by its start. Undefined until that has a whole line that tells. */
function kindOf(start: Uint8Array): Kind | undefined {
  const probe = start.subarray(0, BINARY_PROBE_BYTES);
  if (isBinaryFile(probe)) return "binary";
  if (charsetOfFile(probe) !== "utf-8") return "document";
  const text = toRawText(probe).trimStart();
  const line = /^[^#\s].*\n/m.exec(text)?.[0];
  if (!line) return probe.length < BINARY_PROBE_BYTES ? undefined : "document";
  // A line that is JSON by itself is a log's, unless it is a Secret.
  if (/^[{[]/.test(text)) {
    const isOpen = /^(?:\{\s*(?:"|$)|\[\s*(?:["{[]|$))/.test(line.trim()) &&
      orProblem(() => jsonFields(new Excerpt(line))) instanceof Problem;
    return isOpen || SECRET_KIND.test(line) ? "document" : "log";
  }
  return looksLikeYaml(text) || text.startsWith("//") ? "document" : "log";
}

async function shownWhole(bytes: Uint8Array, showing: Showing): Promise<Uint8Array> {
  const request = { ...await searchRequest(), parseYaml: await loadYaml() };
  const file = orProblem(() => textFileOf(bytes, request));
  if (file instanceof Problem) return bytes;
  const document = Document.of(file.root, [json, yaml]);
  if (document instanceof Document) return file.bytesOf(shownDocument(document, showing));
  const isJsonLines = document?.remedies.some(({ lines }) => lines);
  const isDamaged = document && !isJsonLines &&
    (/^\s*[{[]/.test(file.text) || SIGN_OF_YAML.test(file.text));
  return isDamaged ? bytes : file.bytesOf(shownInline(file.text, file.root.children(), showing));
}

function viewFor(showing: Showing): View<string | Uint8Array> {
  const writer = new InlineWriter(showing);
  return {
    wantsSkipped: true,
    text: (text) => writer.pass(text),
    skipped: (_lines, bytes) => bytes,
    value: (value, text, from) => [writer.through(text, from, value)],
  };
}

export async function* showStage(input: Chunks, showing: Showing): AsyncGenerator<Uint8Array> {
  const chunks = iterated(input);
  const held = new ByteBuffer();
  const heldBytes = (): Uint8Array => held.reserve(0).subarray(0, held.length);
  let kind: Kind | undefined;
  let coming = chunks.next();
  while (kind === undefined || kind === "document" && held.length <= MAX_DOCUMENT_BYTES) {
    const mayBeLog = kind &&
      !SIGN_OF_YAML.test(toRawText(heldBytes().subarray(0, BINARY_PROBE_BYTES))) &&
      /^\w/.test(toRawText(heldBytes().subarray(0, 1)));
    if (mayBeLog && await isPendingAt(coming, Date.now() + DOCUMENT_PAUSE_MS)) break;
    const { value, done } = await coming;
    if (done) return yield await shownWhole(heldBytes(), showing);
    held.add(value);
    kind ??= kindOf(heldBytes());
    coming = chunks.next();
  }
  const all = (async function* (): AsyncGenerator<Uint8Array> {
    yield heldBytes();
    const { value, done } = await coming;
    if (done) return;
    yield value;
    yield* chunks;
  })();
  if (kind === "binary" || charsetOfFile(heldBytes()) !== "utf-8") return yield* all;
  const output = new ByteBuffer();
  const window = await openWindow(viewFor(showing), { parseYaml: await loadYaml() });
  for await (const pieces of searchStream(through(all, new WholeCharacters("utf-8")), window)) {
    for (const piece of pieces) {
      output.add(typeof piece === "string" ? originalBytesOf(piece) : piece);
    }
    if (output.length) yield output.lend();
  }
}
