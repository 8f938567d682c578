import { assert, assertEquals, assertMatch } from "@std/assert";
import cliCases from "../data/cli_cases.json" with { type: "json" };
import pasteCases from "../data/paste_cases.json" with { type: "json" };
import { fromHex, toHex } from "../support/bytes.ts";
import { cli } from "../support/cli.ts";

type Case =
  & { name: string; args: string[]; exit: number }
  & Partial<
    Record<
      "stdin" | "stdinHex" | "stdout" | "stdoutHex" | "stderrMatches" | "stderrLacks" | "orRefusal",
      string
    >
  >;

const blind = (pattern: string) => new RegExp(pattern, "i");

// All of these run with no permission at all.
for (const sample of [...cliCases, ...pasteCases] as Case[]) {
  const {
    name,
    args,
    stdin,
    stdinHex,
    stdout,
    stdoutHex,
    stderrMatches,
    stderrLacks,
    orRefusal,
    exit,
  } = sample;
  Deno.test(name, async () => {
    const result = await cli(args, { stdin: stdin ?? fromHex(stdinHex!) });
    assertMatch(result.stderr, /^(basewise: .*\n)*$/);
    if (orRefusal && result.code === 1) return assertMatch(result.stderr, blind(orRefusal));
    assertEquals(result.code, exit, result.stderr);
    if (stdout !== undefined) assertEquals(result.stdout, stdout);
    if (stdoutHex !== undefined) assertEquals(toHex(result.bytes), stdoutHex);
    if (stderrMatches) assertMatch(result.stderr, blind(stderrMatches));
    if (stderrLacks) assert(!blind(stderrLacks).test(result.stderr), result.stderr);
  });
}
