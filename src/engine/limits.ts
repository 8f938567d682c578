// V8's limit, the lowest of the engines', so that all of them agree.
const MAX_STRING_LENGTH = 0x1fffffe8;

/** A limit's error. By its `code`, a server answers 413 or 415 without reading the message. */
export function limitError(
  code: "too-large" | "type-not-allowed" | "signature-mismatch",
  message: string,
): RangeError {
  return Object.assign(new RangeError(message), { code });
}

export function checkStringLength(length: number): void {
  if (length > MAX_STRING_LENGTH) {
    throw new RangeError("The result is too long for a string; use EncodeStream or DecodeStream");
  }
}

export function checkDecodedSize(size: number, maxBytes: number): void {
  if (size > maxBytes) throw limitError("too-large", `The decoded data is over ${maxBytes} bytes`);
}

export function checkRoom(size: number, room: number): void {
  if (size > room) throw new RangeError("The output is too short");
}
