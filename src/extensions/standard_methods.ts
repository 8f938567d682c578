// ECMAScript's base64 and hex methods. Checks and property reads come in the specification's order.
import { checkString } from "../engine/arguments.ts";
import { asksForUrlAlphabet } from "../codecs/base64/alphabets.ts";
import { base64, base64url } from "../codecs/base64/presets.ts";
import { lastChunkHandlingOf } from "../codecs/base64/standard_options.ts";
import { hex } from "../codecs/hex/presets.ts";
import type { Codec } from "../engine/types.ts";
import { defineMethods } from "./define_methods.ts";
import { type Scan, scanBase64, scanHex } from "./standard_scans.ts";
import { bytesOf, getOptionsObject, toBase64, validateUint8Array } from "./standard_steps.ts";

interface Request {
  codec: Codec;
  text: string;
  scan(maxLength: number): Scan;
}

function base64Request(value: unknown, options: unknown): Request {
  const text = checkString(value);
  const settings = getOptionsObject(options);
  const codec = asksForUrlAlphabet(settings) ? base64url : base64;
  const lastChunk = lastChunkHandlingOf(settings);
  return { codec, text, scan: (maxLength) => scanBase64(text, codec, lastChunk, maxLength) };
}

function hexRequest(value: unknown): Request {
  const text = checkString(value);
  return { codec: hex, text, scan: (maxLength) => scanHex(text, maxLength) };
}

function decodeNew({ codec, text, scan }: Request): Uint8Array<ArrayBuffer> {
  const { read, error } = scan(Infinity);
  if (error) throw new SyntaxError(`Invalid ${codec.name}: ${error}`);
  return codec.decode(text.slice(0, read));
}

function decodeInto(array: unknown, request: Request): { read: number; written: number } {
  const into = bytesOf(array);
  const { read, error } = request.scan(into.length);
  const written = request.codec.decodeInto(request.text.slice(0, read), into);
  if (error) throw new SyntaxError(`Invalid ${request.codec.name}: ${error}`);
  return { read, written };
}

// Defaults keep optional parameters out of each method's `length`.
export const standardStatics = {
  fromBase64(text: unknown, options: unknown = undefined): Uint8Array<ArrayBuffer> {
    return decodeNew(base64Request(text, options));
  },
  fromHex(text: unknown): Uint8Array<ArrayBuffer> {
    return decodeNew(hexRequest(text));
  },
};

export const standardMethods = {
  toBase64(this: unknown, options: unknown = undefined): string {
    return toBase64(this, options);
  },
  toHex(this: unknown): string {
    validateUint8Array(this);
    return hex.encode(bytesOf(this));
  },
  setFromBase64(
    this: unknown,
    text: unknown,
    options: unknown = undefined,
  ): { read: number; written: number } {
    validateUint8Array(this);
    return decodeInto(this, base64Request(text, options));
  },
  setFromHex(this: unknown, text: unknown): { read: number; written: number } {
    validateUint8Array(this);
    return decodeInto(this, hexRequest(text));
  },
};

function defineMissing(target: object, methods: object): void {
  const missing = Object.entries(methods).filter(([name]) => !(name in target));
  defineMethods(target, Object.fromEntries(missing));
}

/**
 * Adds, where they are missing, ECMAScript's `Uint8Array.fromBase64` and `fromHex`, and the methods
 * `toBase64`, `toHex`, `setFromBase64` and `setFromHex`.
 *
 * @example
 * ```ts
 * import { installStandardMethods } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * installStandardMethods();
 * assertEquals(Uint8Array.fromBase64("wN4=").toHex(), "c0de");
 * ```
 */
export function installStandardMethods(): void {
  defineMissing(Uint8Array, standardStatics);
  defineMissing(Uint8Array.prototype, standardMethods);
}
