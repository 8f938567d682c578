// The flags at a terminal.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { cliLine } from "../support/cli.ts";
import { NO_TERMINAL, Terminal } from "../support/terminal.ts";

const test = (name: string, fn: () => Promise<void>) =>
  Deno.test({ name, fn, ignore: NO_TERMINAL });

test("it says that input is awaited, and ends decoded text with a newline", async () => {
  await using terminal = new Terminal(cliLine(["decode"]));
  await terminal.answer("waiting for input", "Zmln\n\x04");
  await terminal.expect("fig\n[exit 0]");
  assertEquals(await terminal.exitCode(), 0);
});

test("Ctrl-C while it waits exits 130", async () => {
  await using terminal = new Terminal(cliLine(["encode"]));
  await terminal.answer("waiting for input", "\x03");
  assertEquals(await terminal.exitCode(), 130);
});

for (
  const [what, hex] of [["binary", "ff00"], ["an escape sequence", "611b5b324a"], [
    "a C1 control",
    "c29b",
  ], ["a lone CR", "610d62"]]
) {
  test(`it refuses to print ${what}`, async () => {
    await using terminal = new Terminal(cliLine(["-d", "-t", "hex", "-i", hex]));
    assertEquals(await terminal.exitCode(), 1);
    assertMatch(terminal.raw, /^basewise: .*-o FILE/);
  });
}

test("piped input opens no prompt, and a stray newline brings up --trim", async () => {
  await using terminal = new Terminal(`echo fig | ${cliLine([])}`);
  assertEquals(await terminal.exitCode(), 0);
  assertMatch(terminal.text, /^ZmlnCg==\nbasewise: note: .*--trim.*\n\[exit/);
});

test("work that lasts shows a bar with its rate, and erases it", async () => {
  await using terminal = new Terminal(
    `(head -c 50000 /dev/zero; read -r </dev/tty) | ${cliLine([])} >/dev/null`,
  );
  await terminal.expect("50.0 kB, ");
  await terminal.answer("/s", "\n");
  assertEquals(await terminal.exitCode(), 0);
  assert(terminal.raw.includes("\r\x1b[K[exit"));
});
