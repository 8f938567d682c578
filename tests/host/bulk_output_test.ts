// Output long enough for a host to change how it writes. With every permission, Deno reopens a pipe.
import { assertEquals } from "@std/assert";
import { cliLine, folderWith, lacks, shell } from "../support/cli.ts";
import { NO_TERMINAL, Terminal } from "../support/terminal.ts";

// 27 MB of lines.
const PREPARE = `set -eo pipefail; perl -e 'print pack "N", $_ for 1..5e6' > data
  perl -MMIME::Base64 -0777 -ne 'print encode_base64 $_' data > text`;
const ARGS = ["-w", "76", "data"];
const NON_BLOCKING = `perl -MFcntl -e 'fcntl(STDOUT, F_SETFL, O_NONBLOCK); exec @ARGV'`;
const TO_SOCKET = `perl -MSocket -e 'socketpair(OURS, THEIRS, AF_UNIX, SOCK_STREAM, 0);
  unless (fork) { open STDOUT, ">&THEIRS"; exec @ARGV } close THEIRS; print while <OURS>'`;
const OURS = cliLine(ARGS, ["--allow-all"]);

const LINES = {
  "a pipe": `${OURS} | cmp - text`,
  "a non-blocking pipe that stalls late": `${NON_BLOCKING} ${OURS} |
    perl -pe 'select undef, undef, undef, 0.3 if $. == 3e5' | cmp - text`,
  "a pipe that closes late": `${OURS} | perl -ne 'exit if $. == 3e5'`,
  "a FIFO": `mkfifo fifo; ${OURS} > fifo & cmp fifo text; wait $!`,
  "a socket": `${TO_SOCKET} ${OURS} | cmp - text`,
  "a file that others write to": `{ echo a; ${OURS}; echo b; } > out; ${OURS} >> out
    { echo a; cat text; echo b; cat text; } | cmp - out`,
};

Deno.test({ name: "each byte goes once", ignore: lacks("bash", "perl") }, async (test) => {
  using folder = folderWith();
  await shell(PREPARE, folder.path);
  for (const [name, line] of Object.entries(LINES)) {
    await test.step(`to ${name}`, async () => {
      const { code, stdout, stderr } = await shell(`set -eo pipefail; ${line}`, folder.path);
      assertEquals([code, stdout, stderr], [0, "", ""]);
    });
  }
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
