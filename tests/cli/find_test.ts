import { assert, assertEquals, assertMatch } from "@std/assert";
import { base64 } from "../../mod.ts";
import cases from "../data/find_cases.json" with { type: "json" };
import wrappedCases from "../data/wrapped_cases.json" with { type: "json" };
import { fromUtf8, toHex, utf8 } from "../support/bytes.ts";
import { cli, cliWords, folderWith, start } from "../support/cli.ts";
import { lacksSymlinks, WINDOWS } from "../support/system.ts";

const TEXT = "plum, quince and a ripe fig";
const ENCODED = base64.encode(TEXT);

for (
  const { name, text, values } of [...cases, ...wrappedCases] as {
    name: string;
    text: string;
    values: { text?: string; hex?: string }[];
  }[]
) {
  Deno.test(`find --extract: ${name}`, async () => {
    using folder = folderWith();
    const { code, stderr } = await cli(["find", "--extract", "."], {
      stdin: text,
      cwd: folder.path,
    });
    // The made-up images of these cases have no end.
    const others = stderr.replace(/.*lacks its end.*\n/g, "");
    assertEquals([code, /uneven|spare bits|too many/.test(name) ? "" : others], [
      values.length ? 0 : 1,
      "",
    ]);
    const saved = folder.list().map((file) => toHex(Deno.readFileSync(`${folder.path}/${file}`)));
    for (const value of values) assert(saved.includes(value.hex ?? toHex(utf8(value.text!))));
  });
}

Deno.test("find lists several files, goes on after one that fails, and then exits 2", async () => {
  using folder = folderWith({ a: `\n  k=${ENCODED}`, b: "nothing", c: ENCODED });
  const { code, stdout, stderr } = await cli(["find", "--json", "a", "missing", "b", "c"], {
    cwd: folder.path,
  });
  const value = { layers: ["base64"], size: TEXT.length, type: "text", text: TEXT };
  assertEquals(stdout.trim().split("\n").map((line) => JSON.parse(line)), [
    { file: "a", line: 2, column: 5, name: "k", ...value },
    { file: "c", line: 1, column: 1, ...value },
  ]);
  assertEquals([code, stderr], [2, "basewise: cannot read missing: no such file or directory\n"]);
  assertEquals((await cli(["find", "-t", "hex", "a"], { cwd: folder.path })).code, 1);
  assertEquals((await cli(["find", "-t", "base58", "a"], { cwd: folder.path })).code, 2);
});

Deno.test("a name from the text leads nowhere, replaces nothing, and reaches no terminal as it is", async () => {
  using folder = folderWith({ old: "old" });
  Deno.mkdirSync(`${folder.path}/out`);
  Deno.linkSync(`${folder.path}/old`, `${folder.path}/out/k.txt`);
  const part = (name: string) =>
    `--b\nContent-Type: a/b; name="${name}"\nContent-Transfer-Encoding: base64\n\n${
      base64.encode(`${TEXT}\u202e`)
    }\n`;
  const stdin = ["../../old", "/etc/k", "k", "k", "nul", "a\x07b.csv"].map(part).join("");
  const { stdout } = await cli(["find", "--extract", "out"], { stdin, cwd: folder.path });
  assert(!stdout.includes("\x07") && !stdout.includes("\u202e"));
  const files = [...Deno.readDirSync(`${folder.path}/out`)].map(({ name }) => name).sort();
  assertEquals(files, [
    "_nul.txt",
    "a_b.csv",
    "etc_k.txt",
    "k-2.txt",
    "k-3.txt",
    "k.txt",
    "old.txt",
  ]);
  assertEquals([folder.list(), folder.read("old")], [["old", "out"], "old"]);
});

Deno.test("--extract follows no symlink", { ignore: lacksSymlinks() }, async () => {
  using folder = folderWith({ old: "old" });
  Deno.symlinkSync("old", `${folder.path}/k.txt`, { type: "file" });
  await cli(["find", "--extract", "."], { stdin: `k=${ENCODED}`, cwd: folder.path });
  assertEquals([folder.read("old"), folder.read("k-2.txt")], ["old", TEXT]);
});

Deno.test("only the user can read what is extracted", { ignore: WINDOWS }, async () => {
  using folder = folderWith();
  await cli(["find", "--extract", "."], { stdin: `k=${ENCODED}`, cwd: folder.path });
  assertEquals(Deno.statSync(`${folder.path}/k.txt`).mode! & 0o777, 0o600);
});

Deno.test("a value shows once its line has ended", async () => {
  const child = start(cliWords(["find"]));
  const [writer, reader] = [child.stdin.getWriter(), child.stdout.getReader()];
  // The second fills a line, as the first of a wrapped value would.
  for (const [line, size] of [[1, 27], [2, 48]]) {
    await writer.write(utf8(`k=${base64.encode(TEXT.padEnd(size, "!"))}\n`));
    assertMatch(
      fromUtf8((await reader.read()).value!),
      new RegExp(`^${line}:3 +k .* ${size} bytes`),
    );
  }
  await writer.close();
  reader.releaseLock();
  assertEquals((await child.output()).code, 0);
});

Deno.test("a file named find is still encoded", async () => {
  using folder = folderWith({ find: "fig" });
  assertEquals((await cli(["find"], { cwd: folder.path })).stdout, "Zmln\n");
  assertEquals((await cli(["find", "-"], { cwd: folder.path, stdin: ENCODED })).code, 0);
});
