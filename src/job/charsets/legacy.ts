// The charsets that the library lacks, on the tables of @exodus/bytes.
import { NO_BYTES } from "../../engine/converter.ts";
import { unlessRefused } from "../../engine/host.ts";
import { unitsToString } from "../../engine/utf8.ts";

/**
 * Throws for invalid bytes. With `more`, an incomplete last character is kept for the next call.
 */
export type Decode = (bytes: Uint8Array, more: boolean) => string;

export interface LegacyCharset {
  name: string;
  openDecoder(): Decode;
  /**
   * Encodes a whole text. Most characters outside the charset throw, but a few become lookalikes.
   */
  encode(text: string): Uint8Array;
}

export const ESCAPE = 0x1b;
/** The only stateful charset: escape sequences of `ESCAPE_LENGTH` bytes switch its mode. */
export const ISO_2022_JP = "iso-2022-jp";
export const ESCAPE_LENGTH = 3;

const MULTI_BYTE = ["gbk", "gb18030", "big5", "shift_jis", "euc-jp", "euc-kr", ISO_2022_JP];
const NO_CHARACTER = 0xffff;

async function loadSingleByte(name: string): Promise<LegacyCharset> {
  const { createSinglebyteDecoder, createSinglebyteEncoder } = await import(
    "@exodus/bytes/single-byte.js"
  );
  const isAscii = name === "us-ascii";
  const source = isAscii ? "windows-1252" : name;
  const [decode, encode] = [createSinglebyteDecoder(source), createSinglebyteEncoder(source)];
  // In a browser the package decodes with the host's TextDecoder, which may be inexact. So a byte
  // is accepted only if the package's own encoder maps its character back to it.
  const unitOf = (byte: number): number => {
    const character = decode(Uint8Array.of(byte));
    return encode(character)[0] === byte ? character.charCodeAt(0) : NO_CHARACTER;
  };
  const units = Uint16Array.from(
    { length: 256 },
    (_, byte) => byte < 0x80 ? byte : !isAscii && unlessRefused(unitOf, byte) || NO_CHARACTER,
  );
  const byTable: Decode = (bytes) => {
    const text = new Uint16Array(bytes.length);
    for (let at = 0; at < bytes.length; at++) text[at] = units[bytes[at]];
    if (text.includes(NO_CHARACTER)) throw new TypeError(`not ${name} text`);
    return unitsToString(text);
  };
  return { name, encode, openDecoder: () => byTable };
}

/**
 * Resets the decoder at each escape sequence. The Encoding Standard refuses two sequences in a row,
 * but concatenated texts have them, such as the encoded words of a mail's subject.
 */
function restartingAtEscapes(decode: Decode): Decode {
  return (bytes, more) => {
    let [text, from] = ["", 0];
    for (let at = bytes.indexOf(ESCAPE); at >= 0; at = bytes.indexOf(ESCAPE, at + 1)) {
      text += decode(bytes.subarray(from, at), true) + decode(NO_BYTES, false);
      from = at;
    }
    return text + decode(bytes.subarray(from), more);
  };
}

async function loadMultiByte(name: string): Promise<LegacyCharset> {
  const { createMultibyteDecoder, createMultibyteEncoder } = await import(
    "@exodus/bytes/multi-byte.js"
  );
  let encode: LegacyCharset["encode"] | undefined;
  return {
    name,
    // Its table takes time to build, and decoding needs none.
    encode: (text) => (encode ??= createMultibyteEncoder(name))(text),
    openDecoder() {
      const decode = createMultibyteDecoder(name);
      return name === ISO_2022_JP ? restartingAtEscapes(decode) : decode;
    },
  };
}

export function loadLegacyCharset(name: string): Promise<LegacyCharset> {
  return MULTI_BYTE.includes(name) ? loadMultiByte(name) : loadSingleByte(name);
}
