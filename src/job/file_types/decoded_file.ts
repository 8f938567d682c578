// The one rule for the extension of a decoded file, wherever it is saved.
import { isDeclarable } from "./declared_types.ts";
import { allows, extensionByContent, extensionOfName } from "./extension.ts";

/** What the text around a value says it is. */
export interface Claims {
  name?: string;
  /** The extensions of its declared media type, the usual one first. */
  declared?: readonly string[];
}

const OF_TEXT: Record<string, string | undefined> = {
  "text": "txt",
  "UTF-16 text": "txt",
  "JSON": "json",
  "PEM": "pem",
  "HTML": "html",
  "XML": "xml",
};
// The text extensions that a name may choose. None is executable, as the name is untrusted.
const NAMED_TEXT = /^(?:txt|csv|tsv|ics|vcf|md|ya?ml|toml|ini|log|rtf)$/;

/** `type` is what `viewOfContent` calls the bytes, which may be only the file's start. */
export function extensionOfDecoded(
  bytes: Uint8Array,
  type: string,
  { name, declared = [] }: Claims,
): string {
  // Two random bytes are too often a valid UTF-16 character to count as text.
  const text = type === "UTF-16 text" && bytes.length < 4 ? undefined : OF_TEXT[type];
  const own = extensionOfName(name);
  const usual = text ? undefined : extensionByContent(bytes);
  if (usual) {
    // A declared type may list several extensions, as Ogg's does. If the content's is one, it wins.
    const claimed = [own, ...declared.includes(usual) ? [] : declared];
    return claimed.find((extension) => extension && allows(usual, extension)) ??
      (usual === "cfb" ? "bin" : usual);
  }
  // Text in a legacy charset counts as binary.
  const mayBeText = text === "txt" || type === "binary" && !bytes.includes(0);
  if (own && (own === text || mayBeText && NAMED_TEXT.test(own))) return own;
  // Senders call any text plain, so that says less than JSON or PEM does.
  const claimed = declared.find(isDeclarable);
  return (claimed === "txt" ? text : undefined) ?? claimed ?? text ??
    (type === "DER" ? "der" : "bin");
}
