/** What is wrong with a text that does not decode. */
export type DecodeErrorKind =
  | "character"
  | "length"
  | "padding"
  | "trailing-bits"
  | "overflow"
  | "charset"
  | "checksum"
  | "ambiguous";

/**
 * Thrown for text that does not decode. The text may be a secret, so the message shows at most
 * one character of it.
 *
 * @example
 * ```ts
 * import { base64, DecodeError } from "@basewise/codec";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const error = assertThrows(() => base64.decode("Zm*v"), DecodeError);
 * assertEquals([error.kind, error.position], ["character", 2]);
 * ```
 */
export class DecodeError extends SyntaxError {
  /** Always `"DecodeError"`. */
  override name = "DecodeError";
  /** What is wrong. */
  declare readonly kind: DecodeErrorKind;
  /**
   * An index into the text as it was given, string or bytes. In a stream, it counts from the start.
   */
  declare readonly position: number;
  /** The message without its position, for callers that have a better one. */
  declare readonly reason: string;

  /** Makes an error whose message is the reason, followed by the position. */
  constructor(kind: DecodeErrorKind, position: number, reason: string) {
    super(`${reason}, at index ${position}`);
    this.kind = kind;
    this.position = position;
    this.reason = reason;
  }
}

/** Whether a decoding ends with neither bad text nor a passed limit. */
export function succeeds(decode: () => unknown): boolean {
  try {
    decode();
    return true;
  } catch (error) {
    if (error instanceof DecodeError || error instanceof RangeError) return false;
    throw error;
  }
}

/** Shows a code point safely. A negative one is a byte that is not UTF-8. */
export function showCharacter(code: number): string {
  const hex = Math.abs(code).toString(16).toUpperCase();
  if (code < 0) return `byte 0x${hex}`;
  return code > 32 && code < 127
    ? JSON.stringify(String.fromCharCode(code))
    : `U+${hex.padStart(4, "0")}`;
}

/** Names a character that has no place in the text, and what the text seems to be. */
export function unexpected(code: number, hint?: string): string {
  return `unexpected ${showCharacter(code)}${hint ? ` (${hint}?)` : ""}`;
}
