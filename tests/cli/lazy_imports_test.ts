// With this flag Deno starts sooner, as it loads a module only when a command gets to it.
import { assertEquals } from "@std/assert";
import { cli } from "../support/cli.ts";

const permissions = ["--allow-read", "--unstable-lazy-dynamic-imports"];

Deno.test("commands give the same with Deno's lazy imports", async () => {
  const stdin = "kind: Secret\ndata:\n  fruit: cmlwZSBwbHVtcw==\n";
  for (const args of [[], ["-t", "base32"], ["-d", "--field", "fruit"], ["find", "-"], ["show"]]) {
    const lazy = await cli(args, { stdin, permissions });
    assertEquals(lazy.code, 0, lazy.stderr);
    assertEquals(lazy, await cli(args, { stdin }));
  }
});
