// UTF-8 one code point at a time.

export function utf8Size(code: number): number {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

/** How long a sequence that starts with this byte claims to be. */
export function sequenceSize(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The code point at `at`, or minus the byte there if no valid sequence starts with it. */
export function readUtf8(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return lead;
  const size = sequenceSize(lead);
  let code = lead & 0xff >> size;
  for (let index = 1; index < size; index++) {
    if (bytes[at + index] >> 6 !== 2) return -lead;
    code = code << 6 | bytes[at + index] & 63;
  }
  return size > 1 && utf8Size(code) === size && code < 0x110000 && code >> 11 !== 27 ? code : -lead;
}

/** Writes a code point, and returns the offset after it. */
export function writeUtf8(bytes: Uint8Array, at: number, code: number): number {
  if (code < 0x80) {
    bytes[at] = code;
    return at + 1;
  }
  let rest = utf8Size(code) - 1;
  bytes[at++] = 0xff80 >> rest | code >> 6 * rest;
  while (rest--) bytes[at++] = 0x80 | code >> 6 * rest & 63;
  return at;
}
