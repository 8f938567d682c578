// V8's limit, the lowest of the engines', so that all of them agree.
const MAX_STRING_LENGTH = 0x1fffffe8;

export function checkStringLength(length: number): void {
  if (length > MAX_STRING_LENGTH) {
    throw new RangeError("The result is too long for a string; use EncodeStream or DecodeStream");
  }
}

export function checkDecodedSize(size: number, maxBytes: number): void {
  if (size > maxBytes) throw new RangeError(`The decoded data is over ${maxBytes} bytes`);
}

export function checkRoom(size: number, room: number): void {
  if (size > room) throw new RangeError("The output is too short");
}
