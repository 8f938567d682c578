// The media types that may give a file its extension where its content has no signature. Anyone may
// have declared the type, so none is a program's or a script's. The `mime` package is slow to load.

/** Each type, and its extension where that is not the end of the type's name. */
const TYPES = `
  application/json application/xml application/pdf application/rtf application/mbox application/yaml
  application/msword:doc application/vnd.ms-excel:xls application/vnd.ms-powerpoint:ppt
  application/vnd.ms-outlook:msg application/epub+zip:epub application/postscript:ps
  application/pkcs7-mime:p7m application/pkcs7-signature:p7s message/rfc822:eml
  application/x-tar application/x-xz application/x-bzip2:bz2 application/x-7z-compressed:7z
  text/plain:txt text/css text/csv text/html text/xml text/yaml text/vtt text/markdown:md
  text/calendar:ics text/vcard:vcf text/x-vcard:vcf text/tab-separated-values:tsv
  image/png image/gif image/jpeg:jpg image/webp image/jxl image/svg+xml:svg image/emf image/wmf
  audio/aac audio/amr audio/mpeg:mp3 audio/mp4:m4a audio/webm:weba video/mpeg video/mp2t:m2t
  font/ttf font/otf application/vnd.ms-fontobject:eot model/gltf-binary:glb`;

const EXTENSIONS = new Map(
  TYPES.trim().split(/\s+/).map((entry) => [entry.split(":")[0], /\w+$/.exec(entry)![0]]),
);

/** A media type's extension, as a list of one or none. */
export function extensionsOfType(mediaType = ""): string[] {
  const extension = EXTENSIONS.get(mediaType.split(";")[0].trim().toLowerCase());
  return extension ? [extension] : [];
}

export function isDeclarable(extension: string): boolean {
  return [...EXTENSIONS.values()].includes(extension);
}
