import { lazily } from "../lazily.ts";
import { openWorkspace, wasmMemory } from "./memory.ts";

/** Turns whole groups in the workspace. `variant` tells a kernel which of its family to be. */
export interface Kernel {
  /** Encodes the whole groups in `from`…`to`, and returns the end of its output. */
  encode?(from: number, to: number, output: number, variant: number): number;
  /**
   * Decodes whole groups up to the first thing that it cannot vouch for, which the caller
   * guarantees with a SENTINEL. Returns `bytesRead | bytesWritten << 16`.
   */
  decode(from: number, output: number, variant: number): number;
}

/** A byte that is in no UTF-8 text. */
export const SENTINEL = 0xff;

/** Gives a binary's exports, or undefined where WebAssembly or its SIMD is not to be had. */
export type Loader<Exports> = () => Exports | undefined;

/** Compiles an embedded binary on first use. Binaries are in hex, which gzips smaller than base64. */
export function lazyModule<Exports>(hex: string): Loader<Exports> {
  return lazily(() => {
    openWorkspace();
    if (!wasmMemory) return undefined;
    const binary = new Uint8Array(hex.length / 2)
      .map((_, at) => parseInt(hex.slice(2 * at, 2 * at + 2), 16));
    try {
      const imports = { env: { memory: wasmMemory } };
      return new WebAssembly.Instance(new WebAssembly.Module(binary), imports).exports as Exports;
    } catch {
      // A policy forbids compiling, or the engine has no SIMD.
      return undefined;
    }
  });
}
