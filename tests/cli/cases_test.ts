import { CASES } from "../support/cases.ts";
import { checkCase, stdinOf } from "../support/check_case.ts";
import { cli } from "../support/cli.ts";

// All of these run with no permission at all.
for (const sample of CASES) {
  Deno.test(sample.name, async () => {
    checkCase(sample, await cli(sample.args, { stdin: stdinOf(sample) }));
  });
}
