// The UI on a real pseudo-terminal. It waits only for our own words and sends only arrows and
// Enter to menus, so it runs alike on cliffy and on the adapter.
import { assert, assertEquals } from "@std/assert";
import { base64, codecs } from "../../mod.ts";
import cases from "../data/cli_cases.json" with { type: "json" };
import { fromHex, toHex, utf8 } from "../support/bytes.ts";
import { cliLine, FILES, folderWith } from "../support/cli.ts";
import { DENO_FLAGS } from "../support/isolated.ts";
import { NO_TERMINAL, Terminal } from "../support/terminal.ts";

const test = (name: string, fn: () => Promise<void>) =>
  Deno.test({ name, fn, ignore: NO_TERMINAL });

// Only the adapter reads the environment.
const PROMPTS = DENO_FLAGS.length ? ["--allow-env"] : [];
const NAMES = [...codecs.keys()];
const CTRL_D = "\x04";

class Ui extends Terminal {
  constructor(folder?: { path: string }, redirection = "") {
    super(
      `NO_COLOR=1 ${cliLine([], folder ? [...FILES, ...PROMPTS] : PROMPTS)} ${redirection}`,
      folder?.path,
    );
  }

  async encode(variant: number, padding?: number) {
    await this.pick("Encode or decode?");
    await this.pick("Which variant?", variant);
    if (padding !== undefined) await this.pick("Pad the end", padding);
  }

  /** "not sure" stands second in this list. */
  async decode(name: string) {
    await this.pick("Encode or decode?", 1);
    await this.pick(
      "Which variant?",
      name === "not sure" ? 1 : NAMES.indexOf(name) && NAMES.indexOf(name) + 1,
    );
  }

  async typed(keys: string) {
    await this.pick("Where is the input?");
    await this.answer("Ctrl-D finishes", keys + CTRL_D);
  }

  async fromFile(path: string) {
    await this.pick("Where is the input?", 1);
    await this.answer("file to read", `${path}\r`);
  }

  toScreen() {
    return this.pick("Where should the result go?");
  }

  async toFile(path: string) {
    await this.pick("Where should the result go?", 1);
    await this.answer("file to write", `${path}\r`);
  }

  async option(index: number) {
    await this.pick("Where should the result go?", 2);
    await this.pick("Which option?", index);
  }

  again() {
    return this.pick("Another round?");
  }

  async leave() {
    await this.pick("Another round?", 1);
    assertEquals(await this.exitCode(), 0);
  }
}

test("rounds show the result, the sizes and the command, with no colour under NO_COLOR", async () => {
  await using ui = new Ui();
  await ui.encode(0, 1);
  await ui.typed("  it's 小飼弾小飼弾 👻👻\x7f");
  await ui.toScreen();
  await ui.expect(`\n${base64.encode("  it's 小飼弾小飼弾 👻", { padding: false })}\n`);
  await ui.expect("30 bytes in, 40 bytes out");
  await ui.expect("basewise encode --no-padding -i '  it'\\''s 小飼弾小飼弾 👻'");
  await ui.again();
  await ui.encode(NAMES.indexOf("hex"));
  await ui.typed("x\x15a\rc\x7f\x7f\rb");
  await ui.toScreen();
  await ui.expect("\n610a62\n");
  await ui.leave();
  assert(!/\[(3\d|9\d)m/.test(ui.raw));
});

for (const marked of [true, false]) {
  test(`100 kB arrives exactly, ${marked ? "marked as a paste" : "as plain keys"}`, async () => {
    using folder = folderWith();
    const text = `  ${"小飼弾 👻\t".repeat(4000)}\n\n${"line \n".repeat(7000)}${
      marked ? "\x1b[2J\x03\x04" : ""
    } `;
    const sent = text.replaceAll("\n", "\r");
    await using ui = new Ui(folder);
    await ui.encode(0, 0);
    await ui.typed(marked ? `\x1b[200~${sent}\x1b[201~` : sent);
    await ui.toFile("出力 👻.txt");
    await ui.leave();
    assert(folder.read("出力 👻.txt") === `${base64.encode(text)}\n`);
    assert(!ui.raw.includes("\x1b[2J"));
  });
}

test("a missing file and bad text give the reason and ask again, and so does overwriting", async () => {
  using folder = folderWith({ bad: "Zm*n", old: "old" });
  await using ui = new Ui(folder);
  await ui.decode("base64");
  await ui.fromFile("missing");
  await ui.expect("no such file");
  await ui.answer("file to read", "bad\r");
  await ui.toScreen();
  await ui.expect("line 1, column 3");
  await ui.pick("What now?");
  await ui.typed("Zmln");
  await ui.toFile("old");
  await ui.pick("Overwrite it?");
  await ui.expect("file to write");
  assertEquals(folder.read("old"), "old");
  await ui.type("old\r");
  await ui.pick("Overwrite it?", 1);
  await ui.leave();
  assertEquals(folder.read("old"), "fig");
});

test("control characters are shown as a hex dump, with an offer to save", async () => {
  using folder = folderWith();
  await using ui = new Ui(folder);
  await ui.decode("base64");
  await ui.typed(base64.encode("\x1b]0;x\x07"));
  await ui.toScreen();
  await ui.expect("0000  1b 5d 30 3b 78 07");
  await ui.pick("Save the whole result");
  await ui.answer("file to write", "saved\r");
  await ui.leave();
  assertEquals(folder.read("saved"), "\x1b]0;x\x07");
  assert(!ui.raw.includes("\x1b]"));
});

test("not sure, a custom alphabet, a data URL and PEM are within reach", async () => {
  await using ui = new Ui();
  await ui.decode("not sure");
  await ui.typed("MZXW6===");
  await ui.pick("Which reading?");
  await ui.toScreen();
  await ui.expect("\nfoo\n");
  await ui.expect("decode -t base32 -i");
  const rounds: [number, string, string, string][] = [
    [-3, "symbols", "ÆØÅX", "ØÆÅÆØÅØØ"],
    [-2, "Media type", "", "data:text/plain;charset=utf-8;base64,SGU="],
    [-1, "Label", "KEY", "-----BEGIN KEY-----\nSGU=\n"],
  ];
  for (const [variant, question, answer, result] of rounds) {
    await ui.again();
    await ui.encode(variant);
    await ui.answer(question, `${answer}\r`);
    await ui.typed("He");
    await ui.toScreen();
    await ui.expect(result);
  }
  await ui.leave();
});

test("the command line's decoding cases come out the same", async () => {
  using folder = folderWith();
  await using ui = new Ui(folder);
  const options = ["--charset", "--strict", "--plus-for-space", "--ignore-garbage"];
  const decoding = cases.filter(({ args }) => args[0] === "decode");
  for (
    const [index, { args, stdin, stdinHex, stdout, stdoutHex, stderrMatches, exit }] of decoding
      .entries()
  ) {
    Deno.writeFileSync(`${folder.path}/in`, stdinHex ? fromHex(stdinHex) : utf8(stdin!));
    if (index) await ui.again();
    await ui.decode(args[1] === "-t" ? args[2] : "base64");
    await ui.fromFile("in");
    if (options.includes(args[1])) await ui.option(options.indexOf(args[1]));
    if (args[1] === "--charset") await ui.pick("Which charset?", 1);
    await ui.toFile(`${index}`);
    if (stderrMatches) await ui.expect(stderrMatches.split("|").at(-1)!);
    if (exit) {
      if (/plus|column/.test(stderrMatches!)) await ui.pick("What now?");
      await ui.typed("");
      await ui.toScreen();
    } else {
      await ui.expect("Command:");
      assertEquals(
        toHex(Deno.readFileSync(`${folder.path}/${index}`)),
        stdoutHex ?? toHex(utf8(stdout!)),
      );
    }
  }
  await ui.leave();
});

test("prompts go to stderr", async () => {
  using folder = folderWith();
  await using ui = new Ui(folder, "> out");
  await ui.encode(0, 0);
  await ui.typed("fig");
  await ui.toScreen();
  await ui.leave();
  assertEquals(folder.read("out"), "Zmln\n");
});

for (const where of ["a menu", "the editor"]) {
  test(`Ctrl-C in ${where} restores the terminal and exits 130`, async () => {
    await using ui = new Ui();
    if (where === "a menu") await ui.answer("Encode or decode?", "\x03");
    else {
      await ui.encode(0, 0);
      await ui.typed("a\x03");
    }
    assertEquals(await ui.exitCode(), 130);
    assert(ui.raw.lastIndexOf("\x1b[?25h") > ui.raw.lastIndexOf("\x1b[?25l"));
    assert(ui.raw.lastIndexOf("\x1b[?2004l") > ui.raw.lastIndexOf("\x1b[?2004h"));
  });
}
