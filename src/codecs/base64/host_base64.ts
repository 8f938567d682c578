// The host's own base64, behind one interface that gives exact results or none.
import { type BufferMethods, type StandardMethods, unlessRefused } from "../../engine/host.ts";
import { INPUT, INPUT_ROOM } from "../../engine/workspace/layout.ts";
import { inputArea, memory, openWorkspace } from "../../engine/workspace/memory.ts";

export interface HostBase64 {
  encode(bytes: Uint8Array, padding: boolean): string;
  decode(text: string): Uint8Array<ArrayBuffer> | undefined;
  /** Encodes INPUT…`end` of the workspace. */
  encodeInput(end: number, padding: boolean): string;
  /** Decodes a text that fits to INPUT, and returns the end. */
  decodeToInput(text: string): number | undefined;
}

/** V8 keeps an array of up to this size on its heap; a native call forces it off, for 1 µs. */
export const SMALL_ARRAY = 64;

/** ECMAScript's methods, whose default rule is exactly our lenient one. */
export function standardBase64(methods: StandardMethods, url: boolean): HostBase64 {
  const { toBase64, fromBase64, setFromBase64 } = methods;
  const padded = url ? { alphabet: "base64url" } : undefined;
  const unpadded = { ...padded, omitPadding: true };
  const encode: HostBase64["encode"] = (bytes, padding) =>
    toBase64.call(bytes, padding ? padded : unpadded);
  const decodeToInput = (text: string): number =>
    INPUT + setFromBase64.call(inputArea, text, padded).written;
  return {
    encode,
    decode(text) {
      try {
        return fromBase64(text, padded);
      } catch {
        return undefined;
      }
    },
    encodeInput: (end, padding) => encode(memory.subarray(INPUT, end), padding),
    decodeToInput: (text) => unlessRefused(decodeToInput, text),
  };
}

/** Node's Buffer, with checks for everything that it would skip or misread. */
export function bufferBase64(methods: BufferMethods, url: boolean): HostBase64 {
  const slice = url ? methods.base64urlSlice : methods.base64Slice;
  const write = url ? methods.base64urlWrite : methods.base64Write;
  const other62 = url ? "+" : "-";
  const other63 = url ? "/" : "_";

  const encodeRange = (bytes: Uint8Array, from: number, to: number, padding: boolean): string => {
    const text = slice.call(bytes, from, to);
    const missing = (3 - (to - from) % 3) % 3;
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

  const writeInput = (text: string, size: number): number | undefined =>
    write.call(memory, text, INPUT, INPUT_ROOM) === size ? INPUT + size : undefined;

  return {
    encode: (bytes, padding) => encodeRange(bytes, 0, bytes.length, padding),
    decode(text) {
      const size = sizeOf(text);
      if (size === undefined) return undefined;
      if (size > SMALL_ARRAY) {
        const bytes = new Uint8Array(size);
        return write.call(bytes, text, 0, size) === size ? bytes : undefined;
      }
      openWorkspace();
      const end = writeInput(text, size);
      return end === undefined ? undefined : memory.slice(INPUT, end);
    },
    encodeInput: (end, padding) => encodeRange(memory, INPUT, end, padding),
    decodeToInput(text) {
      const size = sizeOf(text);
      return size === undefined ? undefined : writeInput(text, size);
    },
  };
}
