import { native, onNode } from "../../engine/host.ts";
import type { Shortcut } from "../../engine/shortcut.ts";

// Node's methods are slower than our kernel, but for a text so short that the call is all its cost.
const MAX_NODE_BYTES = 64;

/** ECMAScript's methods where they are fastest, else `ours`. They write lower case only. */
export function hexShortcut(lowerCase: boolean, ours: Shortcut): Shortcut {
  const toHex = native<() => string>((Uint8Array.prototype as { toHex?: unknown }).toHex);
  const fromHex = native<(text: string) => Uint8Array<ArrayBuffer>>(
    (Uint8Array as { fromHex?: unknown }).fromHex,
  );
  if (!toHex || !fromHex) return ours;
  const maxBytes = onNode ? MAX_NODE_BYTES : Infinity;
  return {
    encode: lowerCase
      ? (bytes) => bytes.length > maxBytes ? undefined : toHex.call(bytes)
      : ours.encode,
    decode: onNode ? ours.decode : (text) => {
      try {
        return fromHex(text);
      } catch {
        return undefined;
      }
    },
  };
}
