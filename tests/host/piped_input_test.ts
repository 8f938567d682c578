// Input from a pipe, long enough for a host to change how it reads.
import { assertEquals } from "@std/assert";
import { cliLine, FILES, folderWith, lacks, shell } from "../support/cli.ts";
import { nonBlocking, writingDataAndText } from "../support/perl.ts";

const PREPARE = writingDataAndText(2e6);
// It pauses after its first piece, and again late.
const HALTING = `perl -e 'while (sysread STDIN, $_, 4099) {
  syswrite STDOUT, $_; select undef, undef, undef, 0.2 if $count++ % 1500 == 0 }' < text`;
const NON_BLOCKING = nonBlocking("STDIN");

Deno.test({ name: "each byte is read once", ignore: lacks("bash", "perl") }, async (test) => {
  using folder = folderWith();
  await shell(PREPARE, folder.path);
  for (const [pipe, start] of [["a pipe", ""], ["a non-blocking pipe", NON_BLOCKING]]) {
    for (const args of [["-d"], ["-d", "-o", "out"]]) {
      await test.step(`${args.join(" ")} from ${pipe}`, async () => {
        const ours = `${start} ${cliLine(args, FILES)} ${args.includes("-o") ? "" : "> out"}`;
        const line = `set -eo pipefail; rm -f out; ${HALTING} | ${ours}; cmp out data`;
        const { code, stdout, stderr } = await shell(line, folder.path);
        assertEquals([code, stdout, stderr], [0, "", ""]);
      });
    }
  }
});
