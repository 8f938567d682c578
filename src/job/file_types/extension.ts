// The extension for some bytes. The content decides; a name or a declared type picks among the
// formats that the content allows.
import { sniffMediaType } from "../../content/sniff.ts";
import { extensionBySignature } from "./signatures.ts";
import { zipExtension } from "./zip.ts";

const OF_SNIFFED: Record<string, string | undefined> = {
  "image/jpeg": "jpg",
  "image/svg+xml": "svg",
  "application/gzip": "gz",
};

const WORD = "docx docm dotx dotm";
const EXCEL = "xlsx xlsm xltx xltm xlam";
const POWERPOINT = "pptx pptm ppsx ppsm potx potm ppam";
const JAVA = "jar war ear apk xpi";
const COMPOUND = "doc dot xls xlt ppt pps pot msg vsd pub mpp";
const ON_ZIP = `${WORD} ${EXCEL} xlsb ${POWERPOINT} vsdx xps oxps ${JAVA} aar epub ` +
  "odt ods odp odg odf odb ott ots otp otg pages numbers kmz 3mf usdz cbz whl nupkg vsix ipa";

/** Extensions that the same content may rightly have. */
const FAMILIES = [
  WORD,
  EXCEL,
  POWERPOINT,
  JAVA,
  "doc dot",
  "xls xlt",
  "ppt pps pot",
  "jpg jpeg",
  "png apng",
  "tif tiff dng",
  "gz tgz svgz",
  "mp4 m4a m4b m4v mov 3gp",
  "heic heif",
  "ogg oga ogv opus spx",
  "webm weba",
  "mkv mka",
  "aiff aif aifc",
  "mid midi",
].map((family) => family.split(" "));

// The formats inside each container. "cfb" is the Compound File Binary of old Office files, which
// also wraps encrypted documents of the newer formats.
const BUILT_ON: Record<string, string | undefined> = {
  zip: ON_ZIP,
  cfb: `${COMPOUND} ${WORD} ${EXCEL} ${POWERPOINT}`,
};

/** The usual extension of the format that the content shows. `bytes` may be only its start. */
export function extensionByContent(bytes: Uint8Array): string | undefined {
  const sniffed = sniffMediaType(bytes);
  if (sniffed === "application/zip") return zipExtension(bytes);
  return sniffed ? OF_SNIFFED[sniffed] ?? sniffed.split("/")[1] : extensionBySignature(bytes);
}

/** Whether `extension` suits content whose usual extension is `usual`, as "jpeg" suits "jpg". */
export function allows(usual: string, extension: string): boolean {
  const family = BUILT_ON[usual]?.split(" ") ?? FAMILIES.find((family) => family.includes(usual));
  return extension === usual || !!family?.includes(extension);
}

/** The extension that a name or path ends in, in lower case. */
export function extensionOfName(name = ""): string | undefined {
  return /\.([a-z\d]{1,8})$/i.exec(name)?.[1].toLowerCase();
}
