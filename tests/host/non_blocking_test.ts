// Standard streams that another program has left non-blocking. Perl sets the flag.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { base64 } from "../../mod.ts";
import { cliLine, FILES, folderWith, lacks, shell } from "../support/cli.ts";
import { nonBlocking } from "../support/perl.ts";
import { Random } from "../support/random.ts";

const test = (name: string, fn: () => Promise<void>) =>
  Deno.test({ name, fn, ignore: lacks("bash", "perl") });

// It stalls once the first byte has come, and then reads in steps that leave the pipe nearly full.
const SLOW_READER =
  `perl -e 'for ($size = 1; sysread STDIN, $_, $size; $size = 3001) { print; select undef, undef, undef, 0.3 if $size == 1 }'`;

const random = new Random(1);
const lines = (count: number, longest: number) =>
  Array.from({ length: count }, () => `${"x".repeat(random.below(longest))}${random.below(1e6)}\n`)
    .join("");

for (const [count, longest] of [[9000, 4], [100_000, 20], [300, 1500], [200, 9000], [9, 200_000]]) {
  test(`a stalled reader gets each byte once: ${count} lines of up to ${longest}`, async () => {
    const text = `${lines(count, longest)}end`;
    using folder = folderWith({ text, encoded: base64.encode(text) });
    for (
      const [args, expected] of [
        [["-d", "encoded"], text],
        [["text"], `${base64.encode(text)}\n`],
      ] as const
    ) {
      const line = `${nonBlocking("STDOUT")} ${cliLine([...args], FILES)} | ${SLOW_READER}`;
      const { code, stdout, stderr } = await shell(`set -o pipefail; ${line}`, folder.path);
      assertEquals([code, stderr, stdout.length], [0, "", expected.length]);
      assert(stdout === expected);
    }
  });
}

test("a note waits for a full stderr", async () => {
  const fill = '1 while syswrite STDERR, "." x 4096;';
  const program = `${nonBlocking("STDERR", fill)} ${cliLine(["-d", "-i", '"Zmln"'])}`;
  using folder = folderWith();
  const { code, stdout } = await shell(
    `set -o pipefail; mkfifo out; ${program} 2>&1 >out | (head -c 3 out; sleep 0.3; tr -d .)`,
    folder.path,
  );
  assertEquals(code, 0);
  assertMatch(stdout, /^figbasewise: note: read through quotes\n$/);
});

test("a pause on stdin is not its end", async () => {
  const line = `(printf pl; sleep 0.5; printf um) | ${nonBlocking("STDIN")} ${cliLine([])}`;
  assertEquals((await shell(line)).stdout, "cGx1bQ==\n");
});
