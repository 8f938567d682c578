import { hostBuffer, hostMethods, onNode } from "../../engine/host.ts";
import { INPUT, INPUT_ROOM } from "../../engine/workspace/layout.ts";
import { loadText, openWorkspace, readText } from "../../engine/workspace/memory.ts";
import type { Shortcut } from "../../engine/workspace/scheme.ts";
import { bufferBase64, type HostBase64, SMALL_ARRAY, standardBase64 } from "./host_base64.ts";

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

/** The fastest exact base64 of this host, if it has one. */
export function base64Shortcut(url: boolean): Shortcut | undefined {
  const methods = hostMethods();
  const standard = methods && standardBase64(methods, url);
  const buffer = hostBuffer();
  if (!buffer || standard && !onNode()) return standard && hostShortcut(standard);
  const short = bufferBase64(buffer, url);
  if (!standard) return hostShortcut(short);
  // Where Node has both, Buffer costs less to call and the standard methods less a byte.
  const pick = (size: number): HostBase64 => size > SMALL_ARRAY ? standard : short;
  return hostShortcut({
    encode: (bytes, padding) => pick(bytes.length).encode(bytes, padding),
    decode: (text) => pick(text.length * 0.75).decode(text),
    encodeInput: short.encodeInput,
    decodeToInput: (text) => pick(text.length * 0.75).decodeToInput(text),
  });
}
