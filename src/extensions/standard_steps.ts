// The checks and property reads that ECMAScript's base64 and hex methods share.
import { asksForUrlAlphabet } from "../codecs/base64/alphabets.ts";
import { encodeAnyBytes } from "../codecs/base64/either_alphabet.ts";
import { wrongType } from "../engine/arguments.ts";

type Options = Record<string, unknown>;

/** Reads an internal slot through the shared prototype, which own properties cannot fake. */
function slot<Value>(array: unknown, key: PropertyKey): Value {
  return Reflect.get(Object.getPrototypeOf(Uint8Array.prototype), key, array);
}

export function validateUint8Array(value: unknown): void {
  if (slot(value, Symbol.toStringTag) !== "Uint8Array") throw wrongType("this", "a Uint8Array");
}

/** A plain view of the array's bytes. Throws if it is detached or out of bounds. */
export function bytesOf(array: unknown): Uint8Array {
  Uint8Array.prototype.keys.call(array);
  const buffer = slot<ArrayBuffer>(array, "buffer");
  return new Uint8Array(buffer, slot<number>(array, "byteOffset"), slot<number>(array, "length"));
}

export function getOptionsObject(options: unknown): Options {
  if (options === undefined) return Object.create(null);
  if (Object(options) !== options) throw wrongType("options", "an object");
  return options as Options;
}

/** The one standard method that the js-base64 names need too. */
export function toBase64(array: unknown, options: unknown): string {
  validateUint8Array(array);
  const settings = getOptionsObject(options);
  const url = asksForUrlAlphabet(settings);
  const padding = !settings.omitPadding;
  return encodeAnyBytes(bytesOf(array), url, padding);
}
