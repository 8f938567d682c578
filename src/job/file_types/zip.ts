// Which format a ZIP file is, by the names of its first entries.
import { unitsToString } from "../../engine/utf8.ts";

const LOCAL_HEADER_SIGNATURE = 0x04034b50;
const DESCRIPTOR_SIGNATURE = 0x08074b50;
const HEADER_BYTES = 30;
const DESCRIPTOR_BYTES = 16;
// The flag of an entry whose size is not in its header, but in a data descriptor after its data.
const SIZE_FOLLOWS = 8;
const MAX_ENTRIES = 500;

const OPEN_DOCUMENT = "application/vnd.oasis.opendocument.";
const BY_MIMETYPE_ENTRY = new Map([
  ["application/epub+zip", "epub"],
  [`${OPEN_DOCUMENT}text`, "odt"],
  [`${OPEN_DOCUMENT}spreadsheet`, "ods"],
  [`${OPEN_DOCUMENT}presentation`, "odp"],
  [`${OPEN_DOCUMENT}graphics`, "odg"],
  [`${OPEN_DOCUMENT}text-template`, "ott"],
  [`${OPEN_DOCUMENT}spreadsheet-template`, "ots"],
  [`${OPEN_DOCUMENT}presentation-template`, "otp"],
]);
// Office refuses a file with macros under the plain extension.
const OFFICE: [folder: string, plain: string, withMacros: string][] = [
  ["word/", "docx", "docm"],
  ["xl/", "xlsx", "xlsm"],
  ["ppt/", "pptx", "pptm"],
];

/** Goes from entry to entry, so that the names in a stored inner archive do not count. */
function entriesOf(bytes: Uint8Array): Map<string, Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const uint32At = (at: number): number => at + 4 <= bytes.length ? view.getUint32(at, true) : -1;
  const entries = new Map<string, Uint8Array>();
  let at = 0;
  while (
    entries.size < MAX_ENTRIES && at + HEADER_BYTES <= bytes.length &&
    uint32At(at) === LOCAL_HEADER_SIGNATURE
  ) {
    // A local header has its flags at 6, compressed size at 18, name length at 26 and extra length
    // at 28.
    const nameEnd = at + HEADER_BYTES + view.getUint16(at + 26, true);
    const start = nameEnd + view.getUint16(at + 28, true);
    const sizeFollows = bytes[at + 6] & SIZE_FOLLOWS;
    let end = sizeFollows ? start : start + uint32At(at + 18);
    while (sizeFollows && end < bytes.length) {
      if (uint32At(end) === DESCRIPTOR_SIGNATURE && uint32At(end + 8) === end - start) break;
      end++;
    }
    entries.set(
      unitsToString(bytes.subarray(at + HEADER_BYTES, nameEnd)),
      bytes.subarray(start, end),
    );
    at = sizeFollows ? end + DESCRIPTOR_BYTES : end;
  }
  return entries;
}

/** The usual extension. `bytes` may be only the file's start. */
export function zipExtension(bytes: Uint8Array): string {
  const entries = entriesOf(bytes);
  const mimetype = entries.get("mimetype")?.subarray(0, 100);
  const declared = mimetype && BY_MIMETYPE_ENTRY.get(unitsToString(mimetype).trim());
  if (declared) return declared;
  const has = (start: string): boolean =>
    [...entries.keys()].some((name) => name.startsWith(start));
  const office = ["[Content_Types].xml", "_rels/.rels", "docProps/"].some(has) &&
    OFFICE.find(([folder]) => has(folder));
  if (office) {
    const [folder, plain, withMacros] = office;
    return has("xl/workbook.bin") ? "xlsb" : has(`${folder}vbaProject.bin`) ? withMacros : plain;
  }
  return has("AndroidManifest.xml") ? "apk" : has("META-INF/MANIFEST.MF") ? "jar" : "zip";
}
