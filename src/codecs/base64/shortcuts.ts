import { buffer, type BufferMethods, native, onNode } from "../../engine/host.ts";
import { INPUT } from "../../engine/workspace/layout.ts";
import type { Shortcut } from "../../engine/shortcut.ts";
import { memory, openWorkspace } from "../../engine/workspace/memory.ts";

/** ECMAScript's methods, whose default rule is exactly our lenient one. */
export function builtinBase64(url: boolean): Shortcut | undefined {
  const toBase64 = native<(options?: object) => string>(
    (Uint8Array.prototype as { toBase64?: unknown }).toBase64,
  );
  const fromBase64 = native<(text: string, options?: object) => Uint8Array<ArrayBuffer>>(
    (Uint8Array as { fromBase64?: unknown }).fromBase64,
  );
  if (!toBase64 || !fromBase64) return;
  const padded = url ? { alphabet: "base64url" } : undefined;
  const unpadded = { ...padded, omitPadding: true };
  return {
    encode: (bytes, padding) => toBase64.call(bytes, padding ? padded : unpadded),
    decode(text) {
      try {
        return fromBase64(text, padded);
      } catch {
        return undefined;
      }
    },
  };
}

/** Node's Buffer, with checks for everything that it would skip or misread. */
export function bufferBase64(methods: BufferMethods, url: boolean): Shortcut {
  const slice = url ? methods.base64urlSlice : methods.base64Slice;
  const write = url ? methods.base64urlWrite : methods.base64Write;
  const [other62, other63] = url ? "+/" : "-_";
  return {
    encode(bytes, padding) {
      const text = slice.call(bytes);
      const missing = (3 - bytes.length % 3) % 3;
      if (padding !== url || !missing) return text;
      return url ? text + "=".repeat(missing) : text.slice(0, -missing);
    },
    decode(text) {
      let symbols = text.length;
      if (symbols % 4 === 0 && text[symbols - 1] === "=") {
        symbols -= text[symbols - 2] === "=" ? 2 : 1;
      }
      // Buffer takes both alphabets, reads only a character's low byte, and is slow on lines.
      if (
        symbols % 4 === 1 || text.includes("\n") || text.includes(other62) ||
        text.includes(other63) || /[\u0100-\uffff]/.test(text)
      ) return;
      // Any other bad character is skipped or ends the write, and so shows in the count.
      const size = Math.floor(symbols * 0.75);
      if (size > 64) {
        const bytes = new Uint8Array(size);
        return write.call(bytes, text, 0) === size ? bytes : undefined;
      }
      // V8 keeps up to 64 bytes on its heap; a native write would force them off, for 1 µs.
      openWorkspace();
      if (write.call(memory, text, INPUT) === size) {
        return memory.slice(INPUT, INPUT + size);
      }
    },
  };
}

/** The fastest exact base64 of this runtime, if it has one. */
export function base64Shortcut(url: boolean): Shortcut | undefined {
  const builtin = builtinBase64(url);
  if (!onNode) return builtin;
  const short = bufferBase64(buffer!, url);
  const long = builtin ?? short;
  // Where Node has both, Buffer costs less to call and the built-in methods less a byte.
  return {
    encode: (bytes, padding) => (bytes.length > 64 ? long : short).encode!(bytes, padding),
    decode: (text) => (text.length > 88 ? long : short).decode(text),
  };
}
