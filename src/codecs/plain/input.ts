import { viewBuffer } from "../../engine/arguments.ts";
import { checkWellFormed } from "../../engine/charset.ts";
import { codesOf } from "./alphabet.ts";

interface Globals {
  TextEncoder?: new () => { encode(text: string): Uint8Array };
}

export type PlainInput = string | ArrayBufferLike | ArrayBufferView;

/** A string gives its UTF-8. Polyfills of TextEncoder differ only in what is refused here first. */
export function bytesOf(data: PlainInput): Uint8Array {
  if (typeof data !== "string") return viewBuffer(data);
  checkWellFormed(data);
  const { TextEncoder } = globalThis as Globals;
  return TextEncoder ? new TextEncoder().encode(data) : codesOf(unescape(encodeURIComponent(data)));
}
