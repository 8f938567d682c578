import { wasmMemory } from "./workspace.ts";

/** Turns whole groups in the workspace. `variant` tells a kernel which of its family to be. */
export interface Kernel {
  /** Encodes the whole groups in `from`…`to`, and returns the end of its output. */
  encode(from: number, to: number, output: number, variant: number): number;
  /**
   * Decodes whole groups up to the first thing that it cannot vouch for, which the caller
   * guarantees with a sentinel. Returns `bytesRead | bytesWritten << 16`.
   */
  decode(from: number, output: number, variant: number): number;
}

/** Gives a binary's exports, or null where WebAssembly or its SIMD is not to be had. */
export type Loader<Exports> = () => Exports | null;

/** Compiles an embedded binary on first use. The workspace must be open by then. */
export function lazyModule<Exports>(base64: string): Loader<Exports> {
  let exports: Exports | null | undefined;
  return () => {
    if (exports !== undefined) return exports;
    try {
      const binary = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      const imports = { env: { memory: wasmMemory! } };
      return exports = new WebAssembly.Instance(new WebAssembly.Module(binary), imports)
        .exports as Exports;
    } catch {
      return exports = null;
    }
  };
}
