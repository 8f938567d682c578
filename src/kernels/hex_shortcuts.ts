import { native, onNode } from "./runtime.ts";
import type { Shortcut } from "./shortcut.ts";

const toHex = native<() => string>((Uint8Array.prototype as { toHex?: unknown }).toHex);
const fromHex = native<(text: string) => Uint8Array<ArrayBuffer>>(
  (Uint8Array as { fromHex?: unknown }).fromHex,
);

/** ECMAScript's methods, which write lower case only. Node's are slower than our kernel. */
export function hexShortcut(lowerCase: boolean): Shortcut | undefined {
  if (onNode || !toHex || !fromHex) return;
  return {
    encode: lowerCase ? (bytes) => toHex.call(bytes) : undefined,
    decode(text) {
      try {
        return fromHex(text);
      } catch {
        return undefined;
      }
    },
  };
}
