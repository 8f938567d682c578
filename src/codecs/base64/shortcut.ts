import { hostBuffer, hostMethods, onNode } from "../../engine/host.ts";
import { encodeUtf8 } from "../../engine/utf8.ts";
import { INPUT, INPUT_ROOM } from "../../engine/workspace/layout.ts";
import { loadText, openWorkspace, readText } from "../../engine/workspace/memory.ts";
import type { Shortcut } from "../../engine/workspace/scheme.ts";
import { bufferBase64, type HostBase64, SMALL_ARRAY, standardBase64 } from "./host_base64.ts";

// The text of a small array.
const SMALL_TEXT = 88;
// Buffer makes a string of a megabyte outside the heap, which is slow.
const MAX_BUFFER_RESULT = 0x80000;
// Up to here, the two ways cost Bun the same.
const MAX_BUN_TEXT = 128;

/** Text passes through the workspace, as a new array would cost more than the whole call. */
export function hostShortcut(host: HostBase64): Required<Shortcut> {
  const decodeToInput = (text: string): number | undefined => {
    openWorkspace();
    return text.length < INPUT_ROOM ? host.decodeToInput(text) : undefined;
  };
  return {
    encode: host.encode,
    decode: host.decode,
    encodeText(text, padding) {
      if (3 * text.length > INPUT_ROOM) return undefined;
      openWorkspace();
      return host.encodeInput(loadText(text), padding);
    },
    decodeText(text) {
      const end = decodeToInput(text);
      return end === undefined ? undefined : readText(INPUT, end, false);
    },
    accepts: (text) => decodeToInput(text) !== undefined,
  };
}

/** Bun makes a small array at less cost than a trip through the workspace. */
function bunShortcut(standard: HostBase64, buffer: HostBase64): Shortcut {
  const shortcut = hostShortcut({ ...standard, encodeInput: buffer.encodeInput });
  return {
    ...shortcut,
    encodeText: (text, padding) =>
      text.length > MAX_BUN_TEXT
        ? shortcut.encodeText(text, padding)
        : standard.encode(encodeUtf8(text), padding),
  };
}

/** On Node, Buffer costs less to call and the standard methods less a byte. */
function nodeShortcut(standard: HostBase64, buffer: HostBase64): Shortcut {
  return hostShortcut({
    encode: (bytes, padding) =>
      bytes.length > SMALL_ARRAY ? standard.encode(bytes, padding) : buffer.encode(bytes, padding),
    decode: (text) => text.length > SMALL_TEXT ? standard.decode(text) : buffer.decode(text),
    encodeInput: (end, padding) =>
      (end > MAX_BUFFER_RESULT ? standard : buffer).encodeInput(end, padding),
    decodeToInput: (text) =>
      text.length > SMALL_TEXT ? standard.decodeToInput(text) : buffer.decodeToInput(text),
  });
}

/** The fastest exact base64 of this host, if it has one. */
export function base64Shortcut(url: boolean): Shortcut | undefined {
  const methods = hostMethods();
  const bufferMethods = hostBuffer();
  const standard = methods && standardBase64(methods, url);
  const buffer = bufferMethods && bufferBase64(bufferMethods, url);
  if (standard && buffer) return (onNode() ? nodeShortcut : bunShortcut)(standard, buffer);
  const only = standard ?? buffer;
  return only && hostShortcut(only);
}
