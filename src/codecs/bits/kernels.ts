import bits1 from "./generated/bits1.ts";
import bits2 from "./generated/bits2.ts";
import bits3 from "./generated/bits3.ts";
import bits4 from "./generated/bits4.ts";
import bits5 from "./generated/bits5.ts";
import bits6 from "./generated/bits6.ts";
import { type Kernel, lazyModule, type Loader } from "../../engine/workspace/kernel.ts";

const BINARIES = [bits1, bits2, bits3, bits4, bits5, bits6];
const kernels: Loader<Kernel>[] = [];

/** The kernel for ASCII alphabets of a width. A preset imports its own, to keep bundles small. */
export function bitsKernel(bits: number): Loader<Kernel> | undefined {
  if (bits > BINARIES.length) return undefined;
  return kernels[bits] ??= lazyModule(BINARIES[bits - 1]);
}
