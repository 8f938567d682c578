// Output long enough for a host to change how it writes. With every permission, Deno reopens a pipe.
import { assertEquals, assertMatch } from "@std/assert";
import { cliLine, folderWith, lacks, shell } from "../support/cli.ts";
import { nonBlocking, writingDataAndText } from "../support/perl.ts";
import { NO_TERMINAL, Terminal } from "../support/terminal.ts";

// 27 MB of lines.
const PREPARE = `${writingDataAndText(5e6)}
  { tr -d '\\n' < text; echo; } > line`;
const NON_BLOCKING = nonBlocking("STDOUT");
const TO_SOCKET = `perl -MSocket -e 'socketpair(OURS, THEIRS, AF_UNIX, SOCK_STREAM, 0);
  unless (fork) { open STDOUT, ">&THEIRS"; exec @ARGV } close THEIRS; print while <OURS>'`;
const STALLING = `perl -e 'while (sysread STDIN, $_, 65536) {
  print; select undef, undef, undef, 0.3 if ($size += length) > 18e6 && !$stalled++ }'`;

// The arguments, the permissions, and the file that holds the right output.
const JOBS = [
  ["-w 76 data", "--allow-all", "text"],
  ["data", "--allow-read", "line"],
  ["-d text", "--allow-read", "data"],
];

const linesFor = (ours: string, right: string) => ({
  "a pipe": `${ours} | cmp - ${right}`,
  "a non-blocking pipe that stalls late": `${NON_BLOCKING} ${ours} | ${STALLING} | cmp - ${right}`,
  "a pipe that closes late": `${ours} | head -c 18000000 > /dev/null`,
  "a FIFO": `rm -f fifo; mkfifo fifo; ${ours} > fifo & cmp fifo ${right}; wait $!`,
  "a socket": `${TO_SOCKET} ${ours} | cmp - ${right}`,
  "a file that others write to": `{ echo a; ${ours}; echo b; } > out; ${ours} >> out
    { echo a; cat ${right}; echo b; cat ${right}; } | cmp - out`,
});

Deno.test({ name: "each byte goes once", ignore: lacks("bash", "perl") }, async (test) => {
  using folder = folderWith();
  await shell(PREPARE, folder.path);
  for (const [args, permission, right] of JOBS) {
    const ours = cliLine(["-q", ...args.split(" ")], [permission]);
    for (const [name, line] of Object.entries(linesFor(ours, right))) {
      await test.step(`${args} to ${name}`, async () => {
        const { code, stdout, stderr } = await shell(`set -eo pipefail; ${line}`, folder.path);
        assertEquals([code, stdout, stderr], [0, "", ""]);
      });
    }
  }

  await test.step("before a late fault, as from a pipe", async () => {
    const ours = cliLine(["-d", "--lines"], ["--allow-read"]);
    const { stdout } = await shell(
      `{ head -n 100000 text; echo 'no*'; } > faulty; ${ours} faulty > out; echo $?
      cat faulty | ${ours} | cmp - out; wc -c < out`,
      folder.path,
    );
    assertMatch(stdout, /^1\n *5800000\n$/);
  });
});

Deno.test(
  { name: "Deno asks for no permission to write faster", ignore: NO_TERMINAL },
  async () => {
    for (const permissions of [[], ["--allow-read"], ["--allow-read", "--allow-write"]]) {
      const ours = cliLine(["-q", "-w", "76"], permissions).replace("'--no-prompt'", "");
      await using terminal = new Terminal(`${ours} < <(head -c 20000016 /dev/zero) | grep -c A`);
      await terminal.expect("350878\n[exit 0]");
      assertEquals(await terminal.exitCode(), 0);
    }
  },
);
