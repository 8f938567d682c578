import { hostBuffer, hostEncoder, hostMethods, onNode } from "../../engine/host.ts";
import { lazily } from "../../engine/lazily.ts";
import { scratch, SCRATCH_BYTES } from "../../engine/scratch.ts";
import { decodeUtf8, encodeUtf8Into } from "../../engine/utf8.ts";
import type { Shortcut } from "../../engine/workspace/scheme.ts";
import { bufferBase64, type HostBase64, SMALL_ARRAY, standardBase64 } from "./host_base64.ts";

// The text of a small array.
const SMALL_TEXT = 88;
// Buffer makes a string of a megabyte outside the heap, which is slow.
const MAX_BUFFER_RESULT = 0x80000;
// Up to here, the two ways cost Bun the same.
const MAX_BUN_TEXT = 128;

/** Text passes through the shared array, as a new one would cost more than the whole call. */
export function hostShortcut(host: HostBase64): Required<Shortcut> {
  const decodeToScratch = (text: string): number | undefined =>
    text.length < SCRATCH_BYTES ? host.decodeInto(text, scratch(text.length + 1)) : undefined;
  return {
    encode: host.encode,
    decode: host.decode,
    encodeText(text, padding) {
      if (3 * text.length > SCRATCH_BYTES) return undefined;
      const bytes = scratch(3 * text.length);
      return host.encodeStart(bytes, padding, encodeUtf8Into(text, bytes));
    },
    decodeText(text) {
      const length = decodeToScratch(text);
      return length === undefined
        ? undefined
        : decodeUtf8(new Uint8Array(scratch(0).buffer, 0, length));
    },
    accepts: (text) => decodeToScratch(text) !== undefined,
  };
}

/** Bun makes a small array at less cost than a trip through the shared one. */
function bunShortcut(standard: HostBase64, buffer: HostBase64): Required<Shortcut> {
  const shortcut = hostShortcut({ ...standard, encodeStart: buffer.encodeStart });
  const encoder = hostEncoder();
  return {
    ...shortcut,
    encodeText: (text, padding) =>
      encoder && text.length <= MAX_BUN_TEXT
        ? standard.encode(encoder.encode(text), padding)
        : shortcut.encodeText(text, padding),
  };
}

/** On Node, Buffer costs less to call and the standard methods less a byte. */
function nodeShortcut(standard: HostBase64, buffer: HostBase64): Required<Shortcut> {
  return hostShortcut({
    encode: (bytes, padding) =>
      bytes.length > SMALL_ARRAY ? standard.encode(bytes, padding) : buffer.encode(bytes, padding),
    decode: (text) => text.length > SMALL_TEXT ? standard.decode(text) : buffer.decode(text),
    encodeStart: (bytes, padding, length) =>
      (length > MAX_BUFFER_RESULT ? standard : buffer).encodeStart(bytes, padding, length),
    decodeInto: (text, bytes) =>
      text.length > SMALL_TEXT ? standard.decodeInto(text, bytes) : buffer.decodeInto(text, bytes),
  });
}

function fastestOfHost(url: boolean): Required<Shortcut> | undefined {
  const methods = hostMethods();
  const bufferMethods = hostBuffer();
  const standard = methods && standardBase64(methods, url);
  const buffer = bufferMethods && bufferBase64(bufferMethods, url);
  if (standard && buffer) return (onNode() ? nodeShortcut : bunShortcut)(standard, buffer);
  const only = standard ?? buffer;
  return only && hostShortcut(only);
}

/** The fastest exact base64 and base64url of this host, if it has any. */
export const standardShortcut: () => Required<Shortcut> | undefined = /* @__PURE__ */ lazily(() =>
  fastestOfHost(false)
);
export const urlShortcut: () => Required<Shortcut> | undefined = /* @__PURE__ */ lazily(() =>
  fastestOfHost(true)
);
