// The js-base64 names for "binary strings", which hold one byte in each character.
import { utf8BinaryString } from "../engine/binary_string.ts";
import { stringToBytes } from "../engine/charset.ts";
import { base64 } from "../codecs/base64/presets.ts";
import { readUtf8, utf8Size } from "../engine/utf8.ts";

function orTypeError(message: string, work: () => string): string {
  try {
    return work();
  } catch (cause) {
    throw cause instanceof RangeError ? cause : new TypeError(message, { cause });
  }
}

/**
 * Decodes base64 to a binary string as WHATWG's `atob` does, but throws `TypeError`.
 *
 * @example
 * ```ts
 * import { atob } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(atob("/w=="), "\xff");
 * ```
 */
export function atob(text: string): string {
  return orTypeError(
    "malformed base64.",
    () => base64.decodeText(`${text}`, { charset: "latin1" }),
  );
}

/**
 * Encodes a binary string as WHATWG's `btoa` does, but throws `TypeError`.
 *
 * @example
 * ```ts
 * import { btoa } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(btoa("\xff"), "/w==");
 * ```
 */
export function btoa(binary: string): string {
  return orTypeError(
    "invalid character found",
    () => base64.encode(`${binary}`, { charset: "latin1" }),
  );
}

/**
 * Turns text into the binary string of its UTF-8.
 *
 * @example
 * ```ts
 * import { utob } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(utob("é"), "\xc3\xa9");
 * ```
 */
export function utob(text: string): string {
  return utf8BinaryString(text);
}

/**
 * Turns the UTF-8 sequences in a binary string into text, and leaves the rest as it is.
 *
 * @example
 * ```ts
 * import { btou } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(btou("\xc3\xa9"), "é");
 * ```
 */
export function btou(binary: string): string {
  return binary.replace(/[\x80-\xff]+/g, (run) => {
    const bytes = stringToBytes(run, "latin1");
    let text = "";
    for (let at = 0, code; at < bytes.length; at += utf8Size(code)) {
      code = readUtf8(bytes, at);
      text += String.fromCodePoint(Math.abs(code));
    }
    return text;
  });
}
