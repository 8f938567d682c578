import { hostMethods, onNode, unlessRefused } from "../../engine/host.ts";
import type { Shortcut } from "../../engine/workspace/scheme.ts";

// Node's methods are slower than our kernel, but for a text so short that the call is all its cost.
const MAX_NODE_BYTES = 64;

/** ECMAScript's methods where they are fastest, else `ours`. They write lower case only. */
export function hexShortcut(lowerCase: boolean, ours: Shortcut): Shortcut {
  const methods = hostMethods();
  if (!methods) return ours;
  const { toHex, fromHex } = methods;
  const maxBytes = onNode() ? MAX_NODE_BYTES : Infinity;
  return {
    encode: lowerCase
      ? (bytes) => bytes.length > maxBytes ? ours.encode!(bytes, false) : toHex.call(bytes)
      : ours.encode,
    decode: onNode() ? ours.decode : (text) => unlessRefused(fromHex, text),
  };
}
