// The command that the UI shows, run by a real shell.
import { assertEquals } from "@std/assert";
import { base64 } from "../../mod.ts";
import type { Job } from "../../src/job/job.ts";
import { shellCommand } from "../../src/job/shell_command.ts";
import { cliLine, FILES, folderWith, lacks, shell } from "../support/cli.ts";
import { Screen } from "../support/screen.ts";

async function outputOf(command: string, cwd?: string) {
  const program = `basewise() { ${cliLine([], FILES)} "$@"; }`;
  const { code, stdout, stderr } = await shell(`${program}; ${command}`, cwd);
  assertEquals(code, 0, `${command}\n${stderr}`);
  return stdout;
}

Deno.test("a file is read and written, whatever its name looks like", async () => {
  for (const name of ["-d", "-", "--", "--help", "-o x", "-\n", "decode", "find", "help"]) {
    using folder = folderWith({ [name]: "plum" });
    const job: Job = { action: "encode", input: { kind: "file", path: name }, output: name };
    assertEquals(await outputOf(shellCommand(job), folder.path), "", name);
    assertEquals([folder.list(), folder.read(name)], [[name], "cGx1bQ==\n"]);
  }
});

Deno.test("a text or a setting may look like a flag", async () => {
  for (const text of ["-d", "-di", "-", "--", "--help"]) {
    const job: Job = { action: "encode", input: { kind: "text", text } };
    assertEquals(await outputOf(shellCommand(job)), `${base64.encode(text)}\n`);
  }
  for (const field of ["-d", "--"]) {
    const text = JSON.stringify({ a: "Zmln", [field]: "cGx1bQ==" });
    const job: Job = { action: "decode", input: { kind: "text", text }, field };
    assertEquals(await outputOf(shellCommand(job)), "plum");
  }
});

for (const [name, words] of [["-d", "-- -d"], ["-", "./-"]]) {
  Deno.test(
    { name: `the UI reads ${name}, and so does its command`, ignore: lacks("tmux") },
    async () => {
      using folder = folderWith({ [name]: "plum" });
      using ui = new Screen(cliLine([], [...FILES, "--allow-env"]), folder.path);
      await ui.pick("Encode or decode?", "Encode");
      await ui.answer("Which variant?", "");
      await ui.pick("Pad the end", "Yes");
      await ui.pick("Where is the input?", "In a file");
      await ui.answer("file to read", name);
      await ui.expect("cGx1bQ==");
      await ui.expect("What next?");
      const [, command] = /Command: (.*)/.exec(ui.text)!;
      assertEquals(command, `basewise encode ${words}`);
      assertEquals(await outputOf(command, folder.path), "cGx1bQ==\n");
    },
  );
}
