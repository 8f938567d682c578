// The host's own base64, behind one interface that gives exact results or none.
import type { BufferMethods, StandardMethods } from "../../engine/host.ts";
import { scratch } from "../../engine/scratch.ts";

export interface HostBase64 {
  encode(bytes: Uint8Array, padding: boolean): string;
  decode(text: string): Uint8Array<ArrayBuffer> | undefined;
  /** Encodes the first `length` bytes. */
  encodeStart(bytes: Uint8Array, padding: boolean, length: number): string;
  /** Returns how many bytes it wrote. They must fit. */
  decodeInto(text: string, bytes: Uint8Array): number | undefined;
}

/** V8 keeps an array of up to this size on its heap; a native call forces it off, for 1 µs. */
export const SMALL_ARRAY = 64;

/** ECMAScript's methods, whose default rule is exactly our lenient one. */
export function standardBase64(methods: StandardMethods, url: boolean): HostBase64 {
  const { toBase64, fromBase64, setFromBase64 } = methods;
  const padded = url ? { alphabet: "base64url" } : undefined;
  const unpadded = { alphabet: padded?.alphabet, omitPadding: true };
  const encode: HostBase64["encode"] = (bytes, padding) =>
    toBase64.call(bytes, padding ? padded : unpadded);
  return {
    encode,
    decode(text) {
      try {
        return fromBase64(text, padded);
      } catch {
        return undefined;
      }
    },
    encodeStart: (bytes, padding, length) => encode(bytes.subarray(0, length), padding),
    decodeInto(text, bytes) {
      try {
        return setFromBase64.call(bytes, text, padded).written;
      } catch {
        return undefined;
      }
    },
  };
}

/** Node's Buffer, with checks for everything that it would skip or misread. */
export function bufferBase64(methods: BufferMethods, url: boolean): HostBase64 {
  const slice = url ? methods.base64urlSlice : methods.base64Slice;
  const write = url ? methods.base64urlWrite : methods.base64Write;
  const other62 = url ? "+" : "-";
  const other63 = url ? "/" : "_";

  const encodeStart: HostBase64["encodeStart"] = (bytes, padding, length) => {
    const text = slice.call(bytes, 0, length);
    const missing = (3 - length % 3) % 3;
    // Buffer pads base64, and not base64url.
    if (padding !== url || !missing) return text;
    return url ? text + "=".repeat(missing) : text.slice(0, -missing);
  };

  /** The size that a valid text has. Any other bad character is skipped, and shows in the count. */
  const sizeOf = (text: string): number | undefined => {
    let symbols = text.length;
    if (symbols % 4 === 0 && text[symbols - 1] === "=") {
      symbols -= text[symbols - 2] === "=" ? 2 : 1;
    }
    // Buffer takes both alphabets, reads only a character's low byte, and is slow on lines.
    const doubtful = symbols % 4 === 1 || text.includes("\n") || text.includes(other62) ||
      text.includes(other63) || /[\u0100-\uffff]/.test(text);
    return doubtful ? undefined : Math.floor(symbols * 0.75);
  };

  return {
    encode: (bytes, padding) => encodeStart(bytes, padding, bytes.length),
    decode(text) {
      const size = sizeOf(text);
      if (size === undefined) return undefined;
      const bytes = size > SMALL_ARRAY ? new Uint8Array(size) : scratch(SMALL_ARRAY + 1);
      if (write.call(bytes, text, 0, bytes.length) !== size) return undefined;
      return size > SMALL_ARRAY ? bytes : bytes.slice(0, size);
    },
    encodeStart,
    decodeInto(text, bytes) {
      const size = sizeOf(text);
      return size !== undefined && write.call(bytes, text, 0, bytes.length) === size
        ? size
        : undefined;
    },
  };
}
