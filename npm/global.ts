// basewise/global: applies the extensions and declares their types, which a JSR module may not.
import {
  extendBuiltins,
  type StringExtensions,
  type Uint8ArrayExtensions,
} from "../src/entries/js_base64.ts";

declare global {
  interface String extends StringExtensions {}
  interface Uint8Array extends Uint8ArrayExtensions {
    // The standard method's declaration would hide an inherited one.
    toBase64(urlsafe?: boolean): string;
    toBase64(options: { alphabet?: "base64" | "base64url"; omitPadding?: boolean }): string;
  }
}

extendBuiltins();
