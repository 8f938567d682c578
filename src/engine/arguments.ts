// Checks on what callers pass.
import type { ByteSource } from "./types.ts";

export function wrongType(what: string, expected: string): TypeError {
  return new TypeError(`${what} must be ${expected}`);
}

/** `instanceof` fails for objects from another realm. */
function hasTag(value: unknown, end: string): boolean {
  return Object.prototype.toString.call(value).endsWith(`${end}]`);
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

export function checkOptions<Options extends object>(options?: Options): Partial<Options> {
  if (options !== undefined && typeof options !== "object") throw wrongType("Options", "an object");
  return options ?? {};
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
