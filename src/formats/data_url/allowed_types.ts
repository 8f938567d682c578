import { checkString, wrongType } from "../../engine/arguments.ts";
import { limitError } from "../../engine/limits.ts";
import { signatureLabel, sniffMediaType } from "../../content/sniff.ts";
import { UNKNOWN_MEDIA_TYPE } from "./to_data_url.ts";

// For each sniffed type, the other types it may be declared as: a .docx file sniffs as ZIP.
const ALSO_DECLARED: Record<string, RegExp> = {
  "image/png": /^image\/(apng|x-png)$/,
  "image/jpeg": /^image\/(jpg|pjpeg)$/,
  "image/svg+xml": /^(text\/plain|text\/xml|application\/xml)$/,
  "application/zip":
    /\+zip$|^application\/(x-zip|java-archive|vnd\.(openxmlformats|oasis\.opendocument|android))/,
  "application/gzip": /\+gzip$|^application\/x-(gzip|tgz|compressed-tar)$/,
  "font/woff": /^application\/(x-)?font-woff$/,
  "font/woff2": /^application\/(x-)?font-woff2$/,
};

/** Throws unless `allow` lists the essence (`type/subtype`), by name or as `type/*`. */
export function checkListed(essence: string, allow: readonly string[]): void {
  if (!Array.isArray(allow)) throw wrongType("allow", "an array of media types");
  const family = `${essence.split("/")[0]}/*`;
  const listed = allow.map((type) =>
    checkString(type, "A media type").split(";")[0].trim().toLowerCase()
  );
  if (!listed.includes(essence) && !listed.includes(family)) {
    throw limitError("type-not-allowed", `The media type ${essence.slice(0, 80)} is not allowed`);
  }
}

/** Whether all content of this type has a signature that we know. An encrypted .docx is no ZIP. */
function hasSignature(essence: string): boolean {
  const isOtherName = Object.values(ALSO_DECLARED).some((names) => names.test(essence));
  return !!signatureLabel(essence) || essence.startsWith("image/") && isOtherName;
}

/** Refuses content that has another type's signature, or lacks the declared type's. */
export function checkSignature(essence: string, bytes: Uint8Array): void {
  const sniffed = sniffMediaType(bytes);
  if (sniffed === essence || essence === UNKNOWN_MEDIA_TYPE) return;
  if (sniffed ? ALSO_DECLARED[sniffed]?.test(essence) : !hasSignature(essence)) return;
  const found = sniffed ? `is ${sniffed}` : "lacks its signature";
  throw limitError(
    "signature-mismatch",
    `The content is declared as ${essence.slice(0, 80)}, but ${found}`,
  );
}
