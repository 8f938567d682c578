// The js-base64 names for "binary strings", which hold one byte in each character.
import { decodeBase64, encodeBase64 } from "../codecs/base64/functions.ts";
import { stringToBytes } from "../engine/charset.ts";
import { hostAtob, hostBtoa } from "../engine/host.ts";
import { encodeUtf8, readUtf8, unitsToString, utf8Size } from "../engine/utf8.ts";

/** Our own base64 stands in where the host has none, and explains what the host refuses. */
function ourselves(convert: () => string, message: string): string {
  try {
    return convert();
  } catch (cause) {
    if (cause instanceof RangeError) throw cause;
    const property = { value: cause, writable: true, configurable: true };
    throw Object.defineProperty(new TypeError(message), "cause", property);
  }
}

/**
 * Decodes base64 to a binary string, which has one character for each byte. It works as the global
 * `atob` does, but throws a `TypeError` for invalid text.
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
  const host = hostAtob();
  try {
    if (host) return host(`${text}`);
  } catch {
    // Explained below.
  }
  return ourselves(() => unitsToString(decodeBase64(`${text}`)), "malformed base64.");
}

/**
 * Encodes a binary string, which has one character for each byte, as base64. It works as the global
 * `btoa` does, but throws a `TypeError` for a character above U+00FF.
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
  const host = hostBtoa();
  try {
    if (host) return host(`${binary}`);
  } catch {
    // Explained below.
  }
  return ourselves(
    () => encodeBase64(stringToBytes(`${binary}`, "latin1")),
    "invalid character found",
  );
}

/**
 * Turns text into a binary string, with one character for each byte of its UTF-8.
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
  return unitsToString(encodeUtf8(text === undefined ? "" : `${text}`));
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
