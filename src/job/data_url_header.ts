import { sniffMediaType } from "../content/sniff.ts";
import {
  checkMediaType,
  dataUrlHeader,
  needsCharset,
  UNKNOWN_MEDIA_TYPE,
} from "../formats/data_url/to_data_url.ts";
import { charsetOf, nameCharset } from "./check.ts";
import { allows, extensionByContent } from "./file_types/extension.ts";
import type { Job } from "./job.ts";

async function typeOf(extension?: string): Promise<string | undefined> {
  return extension && (await import("mime")).default.getType(extension) || undefined;
}

/**
 * The media type by content, or else by the file's extension. For a ZIP file, the extension may
 * choose among the formats built on ZIP, such as .docx.
 */
async function detectedType(start: Uint8Array, path = ""): Promise<string | undefined> {
  const sniffed = sniffMediaType(start);
  const own = /\.([^./\\]+)$/.exec(path)?.[1].toLowerCase();
  if (sniffed === "application/zip") {
    return await typeOf(own && allows("zip", own) ? own : extensionByContent(start)) ?? sniffed;
  }
  if (sniffed) return sniffed;
  // The signatures that `sniffMediaType` lacks are less certain, so the file's extension wins.
  const usual = extensionByContent(start);
  const named = await typeOf(own);
  return named && named !== UNKNOWN_MEDIA_TYPE ? named : await typeOf(usual) ?? named;
}

export async function headerFor(job: Job, start: Uint8Array): Promise<string> {
  const { input, mediaType } = job;
  const charset = charsetOf(job);
  const isText = input.kind === "text";
  const type = checkMediaType(
    mediaType ?? await detectedType(start, input.kind === "file" ? input.path : undefined) ??
      (isText || charset ? "text/plain" : UNKNOWN_MEDIA_TYPE),
  );
  const isDefaultText = isText && mediaType === undefined && type.essence.startsWith("text/");
  if (charset || isDefaultText || isText && needsCharset(type, input.text)) {
    nameCharset(type, charset ?? "utf-8");
  }
  return dataUrlHeader(type);
}
