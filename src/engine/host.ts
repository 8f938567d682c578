// What the host offers. Presets look it up as they load, so later patches cannot change results.

/** The methods behind Node's `Buffer`, which polyfills lack. They take any Uint8Array as `this`. */
export interface BufferMethods {
  latin1Slice(start: number, end: number): string;
  utf8Write(text: string, start: number): number;
  base64Slice(): string;
  base64urlSlice(): string;
  base64Write(text: string, start: number): number;
  base64urlWrite(text: string, start: number): number;
}

interface Host {
  Deno?: unknown;
  Bun?: unknown;
  Buffer?: { prototype: BufferMethods };
}

const host = globalThis as Host;

/** `candidate` if the engine itself provides it: polyfills are slow, and some are wrong. */
export function native<Method>(candidate: unknown): Method | undefined {
  return /\[native code\]/.test(`${candidate}`) ? candidate as Method : undefined;
}

/** The real Buffer's methods. Deno loads its Buffer on first touch, which takes 10 ms. */
export const buffer: BufferMethods | undefined = !host.Deno && host.Buffer?.prototype.base64urlSlice
  ? host.Buffer.prototype
  : undefined;

export const onNode: boolean = !!buffer && !host.Bun;
