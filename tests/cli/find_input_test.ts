// What `find` reads: folders, gzipped files, and files that it cannot read.
import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { base64 } from "../../mod.ts";
import { concat } from "../../src/engine/concat.ts";
import { utf8 } from "../support/bytes.ts";
import { cli, cliLine, FILES, folderWith, lacks, shell } from "../support/cli.ts";
import { Random } from "../support/random.ts";
import { LINUX, NO_SHELL } from "../support/system.ts";

const TEXT = "plum, quince and a ripe fig";
const LINE = `k=${base64.encode(TEXT)}\n`;
const utf16 = (text: string) => Buffer.from(text, "utf16le");

/** The exit code, then the lines of stdout and of stderr. */
async function find(cwd: string, line: string, permissions?: string[]) {
  const { code, stdout, stderr } = await cli(["find", ...line.split(" ")], { cwd, permissions });
  return [code, ...(stdout + stderr).replaceAll("\\", "/").split("\n").slice(0, -1)];
}

Deno.test("in a folder, .git, ignored and binary files are read only with -u or by name", async () => {
  using folder = folderWith({
    ".env": LINE,
    ".git/config": LINE,
    ".gitignore": "*.log\n",
    "a.log": LINE,
    "b/z": LINE,
    "binary": `\0\0\0\n${LINE}`,
    "c": LINE,
  });
  const usual = [0, "./.env", "./b/z", "./c"];
  assertEquals(await find(folder.path, "-rl"), usual);
  assertEquals(await find(folder.path, "-l .", ["--allow-read=."]), usual);
  assertEquals(await find(folder.path, "-l a.log binary b/"), [0, "a.log", "binary", "b/z"]);
  const all = [".env", ".git/config", "a.log", "b/z", "binary", "c"].map((name) => `./${name}`);
  assertEquals(await find(folder.path, "-ul ."), [0, ...all]);
});

Deno.test("gzip and UTF-16 are read as their text, and what only starts as UTF-16 is binary", async () => {
  using folder = folderWith({
    "16": utf16(`\ufeff${LINE}`),
    "16.gz": gzipSync(utf16(LINE)),
    "empty.gz": gzipSync(""),
    "members.gz": concat([gzipSync(LINE), gzipSync(LINE)]),
    "padded.gz": concat([gzipSync(LINE), new Uint8Array(10_000)]),
    "short": "[\0]",
    "sound": utf16(`${"\x01\x02".repeat(200)}\udc00\x01`),
  });
  assertEquals(await find(folder.path, "-c ."), [
    0,
    ...["16:1", "16.gz:1", "empty.gz:0", "members.gz:2", "padded.gz:1"].map((row) => `./${row}`),
  ]);
  const { stdout } = await cli(["find", "--json"], { stdin: gzipSync(utf16(`\ufeff${LINE}`)) });
  const { line, column, name, text } = JSON.parse(stdout);
  assertEquals([line, column, name, text], [1, 3, "k", TEXT]);
});

Deno.test("a damaged file gives its values and an error, and other packing a warning", async () => {
  const noise = new Random(1).noise(3000).map((byte) => 33 + byte % 9);
  using folder = folderWith({
    "cut.gz": gzipSync(concat([utf8(LINE), noise])).subarray(0, 600),
    "log.zst": Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 1),
    "whole": LINE,
  });
  assertEquals(await find(folder.path, "-c cut.gz log.zst whole"), [
    2,
    "cut.gz:1",
    "log.zst:0",
    "whole:1",
    "basewise: cut.gz: the file is not whole gzip data: it is cut short",
    "basewise: warning: log.zst: it is zstd data, which find does not unpack; pipe it through zstd -dc",
  ]);
});

Deno.test("a value at the very end is found in files about as large as one read", async () => {
  const sizes = [-1, 0, 1, 20].map((more) => 240 * 1024 + more);
  const fileOf = (size: number) => `\n${LINE.trim()}`.padStart(size, "ripe figs\n");
  using folder = folderWith(Object.fromEntries(sizes.map((size) => [size, fileOf(size)])));
  const [, ...rows] = await find(folder.path, "--json .");
  assertEquals(rows.map((row) => JSON.parse(`${row}`).text), sizes.map(() => TEXT));
});

Deno.test("links and FIFOs are passed over, and a name that cannot be opened is explained", {
  ignore: !LINUX || lacks("bash", "mkfifo"),
}, async () => {
  using folder = folderWith({ file: LINE });
  await shell(
    "ln -s file link; ln -s . loop; ln -s none dead; mkfifo fifo; cp file $'a\\xff'",
    folder.path,
  );
  assertEquals(await find(folder.path, "-l . link"), [
    2,
    "./file",
    "link",
    "basewise: cannot read ./a\ufffd: its name is not valid UTF-8",
  ]);
});

Deno.test("a search does not read its own output", { ignore: !LINUX || NO_SHELL }, async () => {
  using folder = folderWith({ a: `k=${base64.encode(`note: ${LINE}`)}`, "y/old": LINE });
  // Deno tells where standard output leads only with every permission.
  await shell(
    `${cliLine(["find", "-c", "--extract", "y", "."], ["--allow-all"])} > z`,
    folder.path,
  );
  assertEquals(folder.read("z"), "./a:2\n");
});

Deno.test("a reader that has had enough is no failure", { ignore: NO_SHELL }, async () => {
  using folder = folderWith({ log: `${LINE}\n`.repeat(5000) });
  const { stdout, stderr } = await shell(
    `${cliLine(["find", "."], FILES)} | head -c 9; echo " \${PIPESTATUS[0]}"`,
    folder.path,
  );
  assertEquals([stdout, stderr], ["./log:1:3 0\n", ""]);
});

Deno.test("a pattern in grep's place is pointed to -e", async () => {
  using folder = folderWith();
  const missing = (name: string) => `basewise: cannot read ${name}: no such file or directory`;
  for (const line of ["AKIA", "AKIA ."]) {
    assertEquals(await find(folder.path, line), [
      2,
      `${missing("AKIA")}; to search for it, use -e`,
    ]);
  }
  assertEquals(await find(folder.path, "app.log"), [2, missing("app.log")]);
});
