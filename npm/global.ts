// basewise/global: applies the extensions, adds the standard methods where they are missing, and
// declares the types of both, which a JSR module may not.
import {
  extendBuiltins,
  type StringExtensions,
  type Uint8ArrayExtensions,
} from "../src/entries/js_base64.ts";
import { installStandardMethods } from "../src/extensions/standard_methods.ts";

interface DecodingOptions {
  alphabet?: "base64" | "base64url";
  lastChunkHandling?: "loose" | "strict" | "stop-before-partial";
}

declare global {
  interface String extends StringExtensions {}
  interface Uint8Array extends Uint8ArrayExtensions {
    // The standard method's declaration would hide an inherited one.
    toBase64(urlsafe?: boolean): string;
    toBase64(options: { alphabet?: "base64" | "base64url"; omitPadding?: boolean }): string;
    toHex(): string;
    setFromBase64(text: string, options?: DecodingOptions): { read: number; written: number };
    setFromHex(text: string): { read: number; written: number };
  }
  interface Uint8ArrayConstructor {
    fromBase64(text: string, options?: DecodingOptions): Uint8Array<ArrayBuffer>;
    fromHex(text: string): Uint8Array<ArrayBuffer>;
  }
}

installStandardMethods();
extendBuiltins();
