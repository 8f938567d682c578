import { sniffMediaType } from "../formats/sniff.ts";
import {
  checkMediaType,
  dataUrlHeader,
  needsCharset,
  UNKNOWN_MEDIA_TYPE,
} from "../formats/to_data_url.ts";
import { charsetOf, nameCharset } from "./check.ts";
import type { Job } from "./job.ts";

async function typeByExtension(path: string): Promise<string | undefined> {
  const { default: mime } = await import("mime");
  return /\.[^./\\]+$/.test(path) ? mime.getType(path) ?? undefined : undefined;
}

/** The type is the one given, else the content's, else the file name's. */
export async function headerFor(job: Job, start: Uint8Array): Promise<string> {
  const { input, mediaType } = job;
  const charset = charsetOf(job);
  const isText = input.kind === "text";
  const type = checkMediaType(
    mediaType ?? sniffMediaType(start) ??
      (input.kind === "file" ? await typeByExtension(input.path) : undefined) ??
      (isText || charset ? "text/plain" : UNKNOWN_MEDIA_TYPE),
  );
  const isDefaultText = isText && mediaType === undefined && type.essence.startsWith("text/");
  if (charset || isDefaultText || isText && needsCharset(type, input.text)) {
    nameCharset(type, charset ?? "utf-8");
  }
  return dataUrlHeader(type);
}
