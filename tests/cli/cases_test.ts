import { assertEquals, assertMatch } from "@std/assert";
import cases from "../data/cli_cases.json" with { type: "json" };
import { fromHex, toHex } from "../support/bytes.ts";
import { cli } from "../support/cli.ts";

// All of these run with no permission at all.
for (const { name, args, stdin, stdinHex, stdout, stdoutHex, stderrMatches, exit } of cases) {
  Deno.test(name, async () => {
    const result = await cli(args, { stdin: stdin ?? fromHex(stdinHex!) });
    assertEquals(result.code, exit, result.stderr);
    if (stdoutHex === undefined) assertEquals(result.stdout, stdout ?? "");
    else assertEquals(toHex(result.bytes), stdoutHex);
    if (stderrMatches) assertMatch(result.stderr, new RegExp(stderrMatches));
    assertMatch(result.stderr, /^(basewise: .*\n)?$/);
  });
}
