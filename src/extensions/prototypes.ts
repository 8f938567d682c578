import { hostMethods } from "../engine/host.ts";
import { checkOptions, type OptionNames } from "../engine/option_names.ts";
import { encodeUtf8 } from "../engine/utf8.ts";
import { defineMethods } from "./define_methods.ts";
import { decode, encode, fromUint8Array, toUint8Array } from "./js_base64.ts";
import { toBase64 } from "./standard_steps.ts";

/** What {@linkcode extendString} adds. Merge it into the global `String` interface. */
export interface StringExtensions {
  /** Encodes the text. It takes js-base64's `urlsafe` flag, or the standard method's options. */
  toBase64(form?: boolean | { alphabet?: "base64" | "base64url"; omitPadding?: boolean }): string;
  /** Encodes the text as unpadded base64url. */
  toBase64URI(): string;
  /** The same as `toBase64URI`. */
  toBase64URL(): string;
  /** Decodes base64 in either alphabet to text. */
  fromBase64(): string;
  /** Decodes base64 in either alphabet to bytes. */
  toUint8Array(): Uint8Array<ArrayBuffer>;
}

/** What {@linkcode extendUint8Array} adds. Merge it into the global `Uint8Array` interface. */
export interface Uint8ArrayExtensions {
  /** Encodes the bytes. It takes js-base64's `urlsafe` flag, or the standard method's options. */
  toBase64(form?: boolean | { alphabet?: "base64" | "base64url"; omitPadding?: boolean }): string;
  /** Encodes the bytes as unpadded base64url. */
  toBase64URI(): string;
  /** The same as `toBase64URI`. */
  toBase64URL(): string;
}

const OPTION_NAMES: OptionNames = [
  ["alphabet", "urlSafe"],
  ["omitPadding", "noPadding", "pad", "padding"],
  ["a codec", "charset", "wrap"],
];

const stringMethods: StringExtensions & ThisType<string> = {
  toBase64(form) {
    if (!form || typeof form !== "object") return encode(this, form);
    return toBase64(encodeUtf8(`${this}`), checkOptions(form, OPTION_NAMES));
  },
  toBase64URI() {
    return encode(this, true);
  },
  toBase64URL() {
    return encode(this, true);
  },
  fromBase64() {
    return decode(`${this}`);
  },
  toUint8Array() {
    return toUint8Array(`${this}`);
  },
};

const uint8ArrayMethods: Uint8ArrayExtensions & ThisType<Uint8Array> = {
  // The default keeps `length` at 0, as the standard method has it.
  toBase64(form = undefined) {
    if (typeof form === "boolean") return fromUint8Array(this, form);
    if (typeof form === "object") checkOptions(form, OPTION_NAMES);
    return toBase64(this, form);
  },
  toBase64URI() {
    return fromUint8Array(this, true);
  },
  toBase64URL() {
    return fromUint8Array(this, true);
  },
};

/**
 * Adds {@linkcode StringExtensions} to `String.prototype`.
 *
 * @example
 * ```ts
 * import { extendString, type StringExtensions } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * extendString();
 * assertEquals(("plum" as string & StringExtensions).toBase64(), "cGx1bQ==");
 * ```
 */
export function extendString(): void {
  defineMethods(String.prototype, stringMethods);
}

/**
 * Adds {@linkcode Uint8ArrayExtensions} to `Uint8Array.prototype`.
 *
 * @example
 * ```ts
 * import { extendUint8Array, type Uint8ArrayExtensions } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * extendUint8Array();
 * const bytes = new Uint8Array([251, 255]) as Uint8Array & Uint8ArrayExtensions;
 * assertEquals(bytes.toBase64(true), "-_8");
 * assertEquals(bytes.toBase64({ alphabet: "base64" }), "+/8=");
 * ```
 */
export function extendUint8Array(): void {
  // The host's own toBase64 must be looked up before ours hides it.
  hostMethods();
  defineMethods(Uint8Array.prototype, uint8ArrayMethods);
}

/**
 * Calls {@linkcode extendString} and {@linkcode extendUint8Array}.
 *
 * @example
 * ```ts
 * import { extendBuiltins } from "@basewise/codec";
 * import { assert } from "@std/assert";
 *
 * extendBuiltins();
 * assert("toBase64URI" in String.prototype && "toBase64URI" in Uint8Array.prototype);
 * ```
 */
export function extendBuiltins(): void {
  extendString();
  extendUint8Array();
}
