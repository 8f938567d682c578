// "Binary strings" hold one byte in each character, so that string methods can match bytes.
import { utf8Encoder } from "./workspace/memory.ts";
import { bytesToString } from "./charset.ts";

export function toBinaryString(bytes: Uint8Array): string {
  // Any bytes are valid Latin-1.
  return bytesToString(bytes, "latin1") as string;
}

export function utf8BinaryString(text: string): string {
  return toBinaryString(utf8Encoder.encode(text));
}
