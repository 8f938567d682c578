/**
 * The basewise command line. With no arguments at a terminal, it opens the interactive UI.
 *
 * ```sh
 * deno run cli.ts encode -i plum
 * ```
 *
 * @module
 */
import { main } from "./src/cli/main.ts";

if (import.meta.main) await main(async (host) => (await import("./src/tui/flow.ts")).runUi(host));
