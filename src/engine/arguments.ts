// Checks on what callers pass.
import type { ByteSource } from "./types.ts";

export function wrongType(what: string, expected: string): TypeError {
  return new TypeError(`${what} must be ${expected}`);
}

/** `instanceof` fails for objects from another realm. */
function hasTag(value: unknown, end: string): boolean {
  return {}.toString.call(value).endsWith(`${end}]`);
}

export function isUint8Array(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) &&
    (value instanceof Uint8Array || hasTag(value, " Uint8Array"));
}

export function checkOutput(value: unknown): Uint8Array {
  if (!isUint8Array(value)) throw wrongType("output", "a Uint8Array");
  return value;
}

export function checkString(value: unknown, what = "The text"): string {
  if (typeof value !== "string") throw wrongType(what, "a string");
  return value;
}

export function checkCount(value: unknown, what: string, most = Infinity): number {
  if (typeof value !== "number") throw wrongType(what, "a number");
  if (!(value >= 0 && value <= most && Math.floor(value) === value)) {
    throw new RangeError(`${what} must be a whole number from 0 to ${most}`);
  }
  return value;
}

export function checkFlag(value: unknown, what: string): boolean | undefined {
  if (value !== undefined && typeof value !== "boolean") throw wrongType(what, "true or false");
  return value;
}

/** One of a few fixed values, or undefined. */
export function checkChoice<Choice>(
  value: unknown,
  what: string,
  choices: readonly Choice[],
): Choice | undefined {
  if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
  throw wrongType(what, `one of ${choices.join(", ")}`);
}

/** `texts.map(decode)` passes an index where the options go, and then the array. */
export function unlessIndex<Options>(options: Options, array: unknown): Options | undefined {
  return typeof options === "number" && Array.isArray(array) ? undefined : options;
}

export function isBufferOrView(value: unknown): value is ArrayBufferLike | ArrayBufferView {
  return ArrayBuffer.isView(value) || hasTag(value, "ArrayBuffer");
}

/** Views a buffer, or any view of one, as bytes. */
export function viewBuffer(data: ArrayBufferLike | ArrayBufferView): Uint8Array {
  if (ArrayBuffer.isView(data)) {
    // A detached view looks empty; a new one throws for it.
    if (data instanceof Uint8Array && data.length) return data;
    return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  }
  if (hasTag(data, "ArrayBuffer")) return new Uint8Array(data);
  throw wrongType("Data", "a buffer or a view");
}

/** Views any byte source as bytes, copying only arrays. */
export function viewBytes(data: ByteSource): Uint8Array {
  if (data instanceof Uint8Array) {
    // A proxy would run its traps at each byte.
    if (!ArrayBuffer.isView(data)) return Uint8Array.from(data);
    if (!data.length) data.keys();
    return data;
  }
  if (Array.isArray(data)) return Uint8Array.from(data, (byte) => checkCount(byte, "A byte", 255));
  return viewBuffer(data as ArrayBuffer);
}
