import bits1 from "./generated/bits1.ts";
import bits2 from "./generated/bits2.ts";
import bits3 from "./generated/bits3.ts";
import bits4 from "./generated/bits4.ts";
import bits5 from "./generated/bits5.ts";
import bits6 from "./generated/bits6.ts";
import { type Kernel, lazyModule, type Loader } from "./simd.ts";

/** The kernel for each size of ASCII alphabet. A preset imports its own, to keep bundles small. */
export const BITS_KERNELS: Map<number, Loader<Kernel>> = new Map(
  [bits1, bits2, bits3, bits4, bits5, bits6].map((
    binary,
    index,
  ) => [2 << index, lazyModule(binary)]),
);
