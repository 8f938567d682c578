// What stands inside a PEM block besides base64: headers (RFC 1421), and PGP's checksum (RFC 9580).
import type { Excerpt } from "./excerpt.ts";
import { linesOf } from "./lines.ts";

export interface Armour {
  headers: string;
  body: Excerpt;
  checksum?: Excerpt;
}

const HEADER = /^[ \t]*[A-Za-z][\w-]{0,60}:(?: |$)/;

export function parseArmour(content: Excerpt, isPgp: boolean): Armour {
  let start = 0;
  for (const line of linesOf(content.text)) {
    const isHeader = HEADER.test(line.text);
    if (!isHeader && line.text.trim()) break;
    if (isHeader) start = line.next;
  }
  const headers = content.text.slice(0, start);
  const body = content.slice(start).trim();
  if (!isPgp || !/(?:^|\s)=[\w+/]{4}$/.test(body.text.slice(-6))) return { headers, body };
  const end = body.text.length - 5;
  return { headers, body: body.slice(0, end), checksum: body.slice(end + 1) };
}

export function crc24(bytes: Uint8Array): number {
  let crc = 0xb704ce;
  for (let index = 0; index < bytes.length; index++) {
    crc ^= bytes[index] << 16;
    for (let bit = 0; bit < 8; bit++) crc = crc << 1 ^ (crc & 0x800000 ? 0x1864cfb : 0);
  }
  return crc;
}

/** Whether `size` bytes start as a DER sequence of 128 bytes or more that gives another length. */
export function breaksDerLength(bytes: Uint8Array, size: number): boolean {
  const [tag, form, high, low] = bytes;
  if (tag !== 0x30 || form !== 0x81 && form !== 0x82) return false;
  return size !== (form === 0x81 ? 3 + high : 4 + (high << 8 | low));
}
