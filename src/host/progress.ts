import { formatSize } from "../job/wording.ts";
import type { Host } from "./host.ts";
import { cleanUps } from "./signals.ts";

const QUIET_MS = 500;
const REDRAW_MS = 100;
const BAR_COLUMNS = 24;
const ERASE_LINE = "\r\x1b[K";

export interface Progress {
  /** Makes room for other output. The bar comes back below it. */
  erase(): void;
  /** The same for output that takes its time. A bar drawn meanwhile would wipe out a line of it. */
  hideDuring(write: () => Promise<void>): Promise<void>;
  stop(): void;
}

/** Draws a bar on stderr once work has lasted half a second. */
export function showProgress(host: Host, bytesRead: () => number, total?: number): Progress {
  const started = performance.now();
  let [ticks, isDrawn, isHidden] = [0, false, false];
  const timer = setInterval(() => {
    const elapsed = performance.now() - started;
    if (elapsed < QUIET_MS || isHidden) return;
    const done = bytesRead();
    const share = total ? Math.min(1, done / total) : undefined;
    const bar = share === undefined
      ? " ".repeat(ticks % (BAR_COLUMNS - 2)) + "###"
      : "#".repeat(share * BAR_COLUMNS);
    const percent = share === undefined ? "" : ` ${Math.floor(share * 100)}%`;
    const rate = formatSize(Math.round(done / elapsed * 1000));
    const line = `[${bar.padEnd(BAR_COLUMNS)}]${percent} ${formatSize(done)}, ${rate}/s`;
    ticks++;
    isDrawn = true;
    host.writeError(ERASE_LINE + line.slice(0, (host.size().columns || 80) - 1));
  }, REDRAW_MS);
  const erase = (): void => {
    if (isDrawn) host.writeError(ERASE_LINE);
    isDrawn = false;
  };
  const hideDuring = (write: () => Promise<void>): Promise<void> => {
    erase();
    isHidden = true;
    return write().finally(() => isHidden = false);
  };
  const stop = (): void => {
    clearInterval(timer);
    cleanUps.delete(stop);
    erase();
  };
  cleanUps.add(stop);
  return { erase, hideDuring, stop };
}
