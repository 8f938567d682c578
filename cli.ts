/**
 * The basewise command line. With no arguments at a terminal, it opens the interactive UI.
 *
 * ```sh
 * deno run jsr:@basewise/codec/cli encode -i plum
 * ```
 *
 * @module
 */
import { main } from "./src/cli/main.ts";
import { isMain } from "./src/host/is_main.ts";

if (await isMain(import.meta)) {
  await main(async (host) => (await import("./src/tui/flow.ts")).runUi(host));
}
