// What stands inside a PEM block besides base64: headers (RFC 1421), and PGP's checksum (RFC 9580).
import type { Excerpt } from "../../text/excerpt.ts";
import { endOf, indentOf, type Line, linesOf } from "../../text/lines.ts";

export interface Armour {
  headers: string;
  body: Excerpt;
  checksum?: Excerpt;
}

const HEADER = /^[ \t]*[A-Za-z][\w-]{0,60}:(?: |$)/;

/** Where the headers end. A line indented further than a header continues that header. */
function endOfHeaders(content: Excerpt): number {
  const { text } = content;
  let header: Line | undefined;
  let end = 0;
  for (const line of linesOf(text)) {
    const isHeader = HEADER.test(line.text);
    if (isHeader && (!line.start || line.next === endOf(line))) {
      const reason =
        "the block has a header, but has lost the line ends that part it from the content";
      content.fail("ambiguous", line.start, reason);
    }
    if (!line.text.trim()) {
      if (header) return end;
    } else if (isHeader) [header, end] = [line, line.next];
    else if (header && indentOf(line) > indentOf(header)) end = line.next;
    else break;
  }
  // An empty line should follow the last header. If it comes only after more text, that text may be
  // the rest of a wrapped header, and must not be decoded as content.
  if (header && /\S[ \t]*(?:\r?\n[ \t]*){2}[^\s=]/.test(text.slice(end, end + 1000))) {
    content.fail(
      "ambiguous",
      end,
      "this line is no header, but stands above the line that ends them",
    );
  }
  return end;
}

/** Splits the text between a block's BEGIN and END lines. */
export function parseArmour(content: Excerpt, isPgp: boolean): Armour {
  const start = endOfHeaders(content);
  const headers = content.text.slice(0, start);
  const body = content.slice(start).trim();
  // PGP's checksum comes last: "=" and four symbols, as in `=njUN`.
  if (!isPgp || !/(?:^|\s)=[\w+/]{4}$/.test(body.text.slice(-6))) return { headers, body };
  const end = body.text.length - 5;
  return { headers, body: body.slice(0, end), checksum: body.slice(end + 1) };
}

/** The checksum of PGP armour (RFC 9580 §6.1). */
export function crc24(bytes: Uint8Array): number {
  let crc = 0xb704ce;
  for (let index = 0; index < bytes.length; index++) {
    crc ^= bytes[index] << 16;
    for (let bit = 0; bit < 8; bit++) crc = crc << 1 ^ (crc & 0x800000 ? 0x1864cfb : 0);
  }
  return crc;
}
