// `find` as people see it.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { base64 } from "../../mod.ts";
import { parseCommand } from "../../src/cli/command.ts";
import { TerminalPrinter } from "../../src/cli/find/terminal_printer.ts";
import { denoHost } from "../../src/host/deno_host.ts";
import { showProgress } from "../../src/host/progress.ts";
import { findStage } from "../../src/job/find/find.ts";
import { Filter } from "../../src/job/find/filter.ts";
import { widthOf } from "../../src/job/layout.ts";
import { utf8 } from "../support/bytes.ts";
import { cliLine, folderWith, until } from "../support/cli.ts";
import { Random } from "../support/random.ts";
import { NO_TERMINAL, Terminal } from "../support/terminal.ts";

const random = new Random(1);
const LINE = `k=${base64.encode("plum, quince and a ripe fig")}\n`;
const MIXED = [
  `名前名前名前: ${base64.encode("果物と野菜の店です。".repeat(9))}`,
  `config: ${base64.encode(`{"auth": "${base64.encode("id AKIA1234 \u202e of the keeper")}"}`)}`,
  "body=eyJvcmRlciI6IDIyMDEsICJp... (truncated)",
].join("\n");
const HAR = JSON.stringify({
  log: {
    entries: [{
      request: { url: `https://example.com/${"assets/".repeat(20)}menu.json?v=${"1".repeat(50)}` },
      response: { content: { text: base64.encode('{"fruit": "medlar"}'), encoding: "base64" } },
    }],
  },
});

async function shown(text: string, columns: number, ...flags: string[]) {
  const command = parseCommand(["find", ...flags]);
  if (command.kind !== "find") throw new Error("That is no search");
  const filter = new Filter(command.search.criteria, () => {});
  const printer = new TerminalPrinter(() => columns, false);
  for await (const values of findStage([utf8(text)])) {
    for (const value of values) {
      const found = filter.keep(value);
      if (found) printer.add(found);
    }
  }
  return printer.take(true).split("\n").slice(0, -1);
}

Deno.test("rows fit any width, and keep room for the preview and the match", async () => {
  for (const columns of [12, 20, 30, 40, 60, 80, 200]) {
    const [rows, matches] = [
      await shown(MIXED, columns),
      await shown(MIXED, columns, "-e", "AKIA"),
    ];
    for (const row of [...rows, ...matches, ...await shown(HAR, columns)]) {
      assert(widthOf(row) <= columns && !row.includes("\u202e"), `${columns}: ${row}`);
    }
    assertStringIncludes(rows[0], "果物");
    assertStringIncludes(matches[0], "AKIA");
  }
});

Deno.test("columns line up, and a URL shows the end of its path", async () => {
  assertEquals(await shown(MIXED, 80), [
    "1:9  名前名前名前  base64  270 bytes  text  果物と野菜の店です。果物と野菜の店…",
    '2:9  config        base64   52 bytes  JSON  {"auth": "aWQgQUtJQTEyMzQg4oCuIG9mI…',
    " └   auth          base64   29 bytes  text  id AKIA1234 \\u202e of the keeper",
    '3:6  body          base64   18 bytes  text  {"order": 2201, "i',
    "     warning: the text shows that it is shortened",
  ]);
  assertMatch((await shown(HAR, 80))[0], / ….*\/menu\.json… /);
});

Deno.test("one line stands for many digests or repeats, but not for many keys", async () => {
  const lines = (form: string, size: number) =>
    Array.from({ length: 9 }, () => form.replace("@", base64.encode(random.noise(size)))).join(
      "\n",
    );
  const digests: [form: string, size: number][] = [
    ['"a": {\n  "integrity": "sha512-@"\n},', 64],
    ["a:\n  integrity sha1-@\n", 20],
    ["example.com/m v1.0.0/go.mod h1:@", 32],
    ['<script src="a.js" integrity="sha384-@"></script>', 48],
    ['{"contentHash": "@"},', 64],
  ];
  for (const [form, size] of digests) {
    const [, ...rest] = await shown(lines(form, size), 100);
    assertMatch(rest.join("\n"), /^ +and 8 more digests, up to line \d+; piped [^\n]*$/, form);
  }
  assertEquals((await shown(lines("key: @", 32), 100)).length, 9);
  assertEquals((await shown(LINE.repeat(3), 100)).length, 3);
  assertMatch((await shown(LINE.repeat(4), 100))[1], /and 3 more times, up to line 4/);
});

Deno.test("the bar is not drawn while rows are being written", async () => {
  // The second bar shows that the first has had its turns.
  const draws = [0, 0];
  const [hidden, other] = draws.map((_, at) =>
    showProgress({
      ...denoHost,
      writeError: () => void draws[at]++,
      size: () => ({ columns: 80, rows: 24 }),
    }, () => 1)
  );
  await hidden.hideDuring(() => until(() => draws[1] > 1, () => "the other bar"));
  assertEquals(draws[0], 0);
  await until(() => draws[0] > 0, () => "the bar's return");
  for (const bar of [hidden, other]) bar.stop();
});

Deno.test("a terminal gets headings and colour, unless NO_COLOR is set", {
  ignore: NO_TERMINAL,
}, async () => {
  using folder = folderWith({ "a\x1b[2J": LINE, b: LINE });
  const search = cliLine(["find", "-e", "quince", "."], ["--allow-read=."])
    .replace("'--no-prompt' ", "");
  await using terminal = new Terminal(
    `NO_COLOR=1 ${search} -q; echo ===; env -u NO_COLOR ${search} -q`,
    folder.path,
  );
  assertEquals(await terminal.exitCode(), 0);
  const row = "1:3  k  base64  27 bytes  text  plum, quince and a ripe fig";
  const [plain, coloured] = terminal.raw.replaceAll("\r", "").split("===");
  assertEquals(plain, `./a\\u001b[2J\n${row}\n\n./b\n${row}\n`);
  assertStringIncludes(coloured, "plum, \x1b[1;31mquince\x1b[0m and");
});

Deno.test("rows show before input is awaited, and Ctrl-C exits 130", {
  ignore: NO_TERMINAL,
}, async () => {
  using folder = folderWith({ a: LINE });
  await using terminal = new Terminal(cliLine(["find", "a", "-"], ["--allow-read=."]), folder.path);
  await terminal.answer("ripe fig", `n=${base64.encode("a medlar and a pear")}\n`);
  await terminal.expect("(standard input)");
  await terminal.answer("a medlar and a pear", "\x03");
  assertEquals(await terminal.exitCode(), 130);
});
