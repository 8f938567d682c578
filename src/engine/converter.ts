import { concat } from "./concat.ts";

/** Turns one stream of bytes into another. Each result is valid until the next call. */
export interface Converter {
  write(chunk: Uint8Array): Uint8Array;
  end(): Uint8Array;
}

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** Runs one whole input through a converter. */
export function convert(bytes: Uint8Array, converter: Converter): Uint8Array<ArrayBuffer> {
  return concat([new Uint8Array(converter.write(bytes)), converter.end()]);
}
