import { assertEquals, assertMatch } from "@std/assert";
import { cli, folderWith, lacks, shell } from "../support/cli.ts";
import { Terminal } from "../support/terminal.ts";

const test = (name: string, fn: () => Promise<void>) =>
  Deno.test({ name, fn, ignore: lacks("bash", "script", name.split(" ")[0]) });

const scriptFor = async (name: string) =>
  folderWith({ script: (await cli(["completions", name])).stdout });

test("bash completes commands, flags and codecs", async () => {
  using folder = await scriptFor("bash");
  const complete = (words: string) =>
    `COMP_WORDS=(basewise ${words}); COMP_CWORD=$((\${#COMP_WORDS[@]}-1)); _basewise; echo "\${COMPREPLY[@]}"`;
  const { stdout } = await shell(
    [
      "source ./script",
      ...["dec", "decode --infl", "--to bech", "find --ig", "find -t b", "find --content j"].map(
        complete,
      ),
    ].join("; "),
    folder.path,
  );
  assertEquals(
    stdout,
    "decode\n--inflate\nbech32 bech32m\n--ignore-case\nbase64 base32\njson jpeg\n",
  );
});

test("fish completes flags and codecs", async () => {
  using folder = await scriptFor("fish");
  const { stdout } = await shell(
    `fish -Nc 'source script; complete -C "basewise --infl"; complete -C "basewise -t z8"'`,
    folder.path,
  );
  assertMatch(stdout, /^--inflate\tunpack.*\nz85/);
  const inFind = await shell(
    `fish -Nc 'source script; complete -C "basewise find --ig"; complete -C "basewise find -t h"'`,
    folder.path,
  );
  assertMatch(inFind.stdout, /^--ignore-case\t.*\nhex\t.*\n$/);
});

test("zsh completes commands, flags and codecs", async () => {
  using folder = await scriptFor("zsh");
  await using terminal = new Terminal("PS1='ready> ' TERM=xterm zsh -f", folder.path);
  await terminal.answer(
    "ready> ",
    'autoload -U compinit; compinit -uD; source script; basewise() { echo "got $*"; }; echo $((6*7))\r',
  );
  await terminal.answer("42\n", "basewise dec\t--infl\t-t z8\t\r");
  await terminal.answer(
    "got decode --inflate -t z85",
    "basewise find --ig\t-e a --reg\tb --content js\t\r",
  );
  await terminal.answer("got find --ignore-case -e a --regexp b --content json", "exit\r");
});
