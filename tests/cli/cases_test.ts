import { assert, assertEquals, assertMatch } from "@std/assert";
import { fromHex, toHex } from "../support/bytes.ts";
import { CASES } from "../support/cases.ts";
import { cli } from "../support/cli.ts";

const withFlags = (pattern: string) =>
  new RegExp(pattern.replace(/^\(\?\w+\)/, ""), /^\(\?(\w+)\)/.exec(pattern)?.[1]);
const blind = (pattern: string) => new RegExp(pattern, "i");

// All of these run with no permission at all.
for (const sample of CASES) {
  const {
    name,
    args,
    stdin,
    stdinHex,
    stdout,
    stdoutHex,
    stdoutMatches,
    stderrMatches,
    stderrLacks,
    orRefusal,
    exit,
  } = sample;
  Deno.test(name, async () => {
    const result = await cli(args, { stdin: stdin ?? fromHex(stdinHex ?? "") });
    assertMatch(result.stderr, /^(basewise: .*\n)*$/);
    if (orRefusal && result.code === 1) return assertMatch(result.stderr, blind(orRefusal));
    assertEquals(result.code, exit, result.stderr);
    if (stdout !== undefined) assertEquals(result.stdout, stdout);
    if (stdoutHex !== undefined) assertEquals(toHex(result.bytes), stdoutHex);
    if (stdoutMatches) assertMatch(result.stdout, withFlags(stdoutMatches));
    if (stderrMatches) assertMatch(result.stderr, blind(stderrMatches));
    if (stderrLacks) assert(!blind(stderrLacks).test(result.stderr), result.stderr);
  });
}
