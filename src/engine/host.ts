// What the host offers beyond ES2020. Each is looked up on first use, and taken only if it passes
// a probe: a global may be missing, or a polyfill that is wrong.
import { lazily } from "./lazily.ts";

export interface HostEncoder {
  encode(text: string): Uint8Array;
  encodeInto(text: string, into: Uint8Array): { written: number };
}

export interface HostDecoder {
  decode(bytes: Uint8Array): string;
}

type Slice = (this: Uint8Array, start: number, end: number) => string;
type Write = (this: Uint8Array, text: string, start: number, length: number) => number;

/**
 * The methods behind Node's `Buffer`, which polyfills lack. Their defaults differ among hosts, so
 * every argument is required. `utf8Write` is left out: once optimised, Node 22.7's writes Latin-1.
 */
export interface BufferMethods {
  latin1Slice: Slice;
  hexSlice: Slice;
  base64Slice: Slice;
  base64urlSlice: Slice;
  base64Write: Write;
  base64urlWrite: Write;
}

/** ECMAScript's own codecs. */
export interface StandardMethods {
  toBase64(this: Uint8Array, options?: object): string;
  setFromBase64(this: Uint8Array, text: string, options?: object): { written: number };
  fromBase64(text: string, options?: object): Uint8Array<ArrayBuffer>;
  toHex(this: Uint8Array): string;
  fromHex(text: string): Uint8Array<ArrayBuffer>;
}

interface Globals {
  Deno?: unknown;
  Bun?: unknown;
  Buffer: { prototype: BufferMethods };
  TextEncoder: new () => HostEncoder;
  TextDecoder: new (label: string, options: object) => HostDecoder;
  atob(text: string): string;
  btoa(binary: string): string;
}

const globals = globalThis as unknown as Globals;

/**
 * The result of a host's call, or undefined if the host refuses it. The shortest calls catch for
 * themselves, as engines do not inline through a helper that many share.
 */
export function unlessRefused<Input, Result>(
  call: (input: Input) => Result,
  input: Input,
): Result | undefined {
  try {
    return call(input);
  } catch {
    return undefined;
  }
}

/** `probe` gives the feature if it is exact; it may throw where the feature is missing. */
function probed<Feature>(probe: () => Feature | undefined): () => Feature | undefined {
  return lazily(() => {
    try {
      return probe();
    } catch {
      return undefined;
    }
  });
}

export const hostEncoder: () => HostEncoder | undefined = /* @__PURE__ */ probed(() => {
  const encoder = new globals.TextEncoder();
  const bytes = new Uint8Array(5);
  const { written } = encoder.encodeInto("\xe9\ud800", bytes);
  return written === 5 && bytes.join() === "195,169,239,191,189" ? encoder : undefined;
});

export const hostDecoder: () => HostDecoder | undefined = /* @__PURE__ */ probed(() => {
  const decoder = new globals.TextDecoder("utf-8", { ignoreBOM: true });
  const text = decoder.decode(new Uint8Array([0xef, 0xbb, 0xbf, 0xed, 0xa0, 0xe5, 0xb0]));
  return text === "\ufeff\ufffd\ufffd\ufffd" ? decoder : undefined;
});

export const hostBuffer: () => BufferMethods | undefined = /* @__PURE__ */ probed(() => {
  // Deno loads its Buffer on first touch, which takes 10 ms.
  if (globals.Deno) return undefined;
  const methods = globals.Buffer.prototype;
  const bytes = new Uint8Array(4);
  const exact = methods.base64Write.call(bytes, "+/8=", 1, 3) === 2 &&
    methods.base64urlSlice.call(bytes, 1, 3) === "-_8" &&
    methods.latin1Slice.call(bytes, 1, 3) === "\xfb\xff";
  return exact ? methods : undefined;
});

export const hostMethods: () => StandardMethods | undefined = /* @__PURE__ */ lazily(() => {
  const methods: Record<string, unknown> = {};
  for (const name of ["fromBase64", "fromHex", "toBase64", "setFromBase64", "toHex"]) {
    methods[name] = Reflect.get(Uint8Array, name) ?? Reflect.get(Uint8Array.prototype, name);
    // Polyfills are slow, and may be our own.
    if (!/\[native/.test(`${methods[name]}`)) return undefined;
  }
  return methods as unknown as StandardMethods;
});

/** Only the standard error will do, since the global may be our own function, which calls this. */
function refuses(call: (text: string) => string, text: string): boolean {
  try {
    call(text);
    return false;
  } catch (error) {
    return (error as Error).name === "InvalidCharacterError";
  }
}

export const hostAtob: () => Globals["atob"] | undefined = /* @__PURE__ */ probed(() => {
  const { atob } = globals;
  // Node 16 stops at the first "=", and says nothing of the rest.
  const exact = atob(" /w==") === "\xff" &&
    ["-_-_", "Zm9v=", "Z*g", "ZA==ZA=="].every((text) => refuses(atob, text));
  return exact ? atob : undefined;
});

export const hostBtoa: () => Globals["btoa"] | undefined = /* @__PURE__ */ probed(() => {
  const { btoa } = globals;
  return btoa("\xff") === "/w==" && refuses(btoa, "\u0100") ? btoa : undefined;
});

/** Where Buffer is the host's own fast path, and not a layer over the standard methods. */
export function onNode(): boolean {
  return !globals.Bun && !!hostBuffer();
}
