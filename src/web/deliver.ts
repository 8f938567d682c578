// Copying and downloading a result.
import mime from "mime";
import { decodeUtf8 } from "../engine/utf8.ts";
import { sniffMediaType } from "../formats/sniff.ts";
import { viewOf } from "../job/view.ts";
import { create } from "./elements.ts";
import type { Result } from "./work.ts";

// The browser has started the download by then.
const DOWNLOAD_MS = 60_000;

/** By the content's signature, else by the type that its data URL declared. */
function extensionOf({ job, report: { input, output, notes } }: Result): string {
  if (job.action === "encode") return "txt";
  const declared = notes.steps.has("data URL") && !job.inflate
    ? /data:([\w.+-]+\/[\w.+-]+)/i.exec(decodeUtf8(input.bytes))?.[1]
    : undefined;
  const sniffed = sniffMediaType(output.bytes);
  // Office documents and the like are ZIP files too.
  const type = sniffed === "application/zip" ? declared ?? sniffed : sniffed ?? declared;
  const { text, summary } = viewOf(job, output);
  return (type && mime.getExtension(type)) ??
    (summary.endsWith("JSON") ? "json" : text === undefined ? "bin" : "txt");
}

export function fileNameOf(result: Result): string {
  return `${result.job.action}d.${extensionOf(result)}`;
}

export function download(result: Result): void {
  // With this type, no browser shows the content instead of saving it.
  const href = URL.createObjectURL(new Blob([result.blob!], { type: "application/octet-stream" }));
  create("a", { href, download: fileNameOf(result) }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** Gives what to tell the user. */
export async function copy({ blob }: Result): Promise<string> {
  try {
    // The field may show only a part, and changes line ends. `blob.text()` would drop a BOM.
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(
      await blob!.arrayBuffer(),
    );
    await navigator.clipboard.writeText(text);
    return "Copied";
  } catch {
    return "The browser would not copy this; download it instead";
  }
}
