import { wasmMemory } from "./memory.ts";

/** Turns whole groups in the workspace. `variant` tells a kernel which of its family to be. */
export interface Kernel {
  /** Encodes the whole groups in `from`…`to`, and returns the end of its output. */
  encode?(from: number, to: number, output: number, variant: number): number;
  /**
   * Decodes whole groups up to the first thing that it cannot vouch for, which the caller
   * guarantees with a sentinel. Returns `bytesRead | bytesWritten << 16`.
   */
  decode(from: number, output: number, variant: number): number;
}

/** Gives a binary's exports, or null where WebAssembly or its SIMD is not to be had. */
export type Loader<Exports> = () => Exports | null;

/**
 * Compiles an embedded binary on first use. The workspace must be open by then.
 * Binaries are embedded in hex, which gzips smaller than base64.
 */
export function lazyModule<Exports>(hex: string): Loader<Exports> {
  let exports: Exports | null | undefined;
  return () => {
    if (exports !== undefined) return exports;
    try {
      const binary = Uint8Array.from(hex.match(/../g)!, (pair) => parseInt(pair, 16));
      const imports = { env: { memory: wasmMemory! } };
      return exports = new WebAssembly.Instance(new WebAssembly.Module(binary), imports)
        .exports as Exports;
    } catch {
      return exports = null;
    }
  };
}
