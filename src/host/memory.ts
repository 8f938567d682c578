// V8 lets garbage pile up to several times what is in use, which is more than a search may take.
import { attempt } from "./failures.ts";
import type { Host } from "./host.ts";

// A short search never gets this far, and so loads nothing.
const GROWING_PROCESS_BYTES = 70e6;
// Collecting starts here. This leaves room, under 150 MB, for all that one value needs.
const LARGE_PROCESS_BYTES = 95e6;
// Collecting takes about 10 ms. It waits for this much garbage, and takes at most this share of the time.
const MIN_GARBAGE_BYTES = 4e6;
const MAX_TIME_SHARE = 0.2;
// Asking the system takes as long as searching a small file.
const CHECK_MS = 5;

async function loadCollector(): Promise<(() => void) | undefined> {
  const [v8, vm] = await Promise.all([import("node:v8"), import("node:vm")]);
  return attempt(() => {
    v8.setFlagsFromString("--expose-gc");
    // The space for new objects would grow to over 30 MB. Deno ignores this flag.
    v8.setFlagsFromString("--semi-space-growth-factor=1");
    return vm.runInNewContext("gc");
  });
}

let collector: ReturnType<typeof loadCollector> | undefined;
let nextCheck = 0;
/** The least that was allocated since the latest collection. */
let leastAllocated = Infinity;

/** Collects garbage if the process has grown large, and the runtime allows it. */
export async function keepMemoryLow(host: Host): Promise<void> {
  if (performance.now() < nextCheck) return;
  nextCheck = performance.now() + CHECK_MS;
  const { rss, heapUsed, external } = host.memory();
  leastAllocated = Math.min(leastAllocated, heapUsed + external);
  if (rss < GROWING_PROCESS_BYTES) return;
  const collect = await (collector ??= loadCollector());
  if (rss < LARGE_PROCESS_BYTES || heapUsed + external < leastAllocated + MIN_GARBAGE_BYTES) return;
  const started = performance.now();
  collect?.();
  nextCheck = started + (performance.now() - started) / MAX_TIME_SHARE;
  const after = host.memory();
  leastAllocated = after.heapUsed + after.external;
}
