// Which values `find` keeps, and how it counts them.
import { assertEquals, assertMatch } from "@std/assert";
import { gzipSync } from "node:zlib";
import { base64, hex } from "../../mod.ts";
import { parseCommand } from "../../src/cli/command.ts";
import { findStage } from "../../src/job/find/find.ts";
import { Filter } from "../../src/job/find/filter.ts";
import { utf8 } from "../support/bytes.ts";
import { cli, folderWith } from "../support/cli.ts";
import { Random } from "../support/random.ts";

const SECRET = "id AKIA1234 of the keeper";
const INNER = base64.encode(SECRET);
const TEXT = Object.entries({
  words: "plum, quince\nand a ripe fig",
  config: gzipSync(`{"auth": "${INNER}"}`),
  twice: hex.encode("a pear-shaped medlar"),
  picture: '<svg xmlns="http://www.w3.org/2000/svg"></svg>',
  noise: new Random(1).noise(1001),
}).map(([name, content]) => `${name}: ${base64.encode(content)}\n`).join("");

async function kept(...flags: string[]) {
  const command = parseCommand(["find", ...flags]);
  if (command.kind !== "find") throw new Error("That is no search");
  const filter = new Filter(command.search.criteria, () => {});
  const all = [];
  for await (const values of findStage([utf8(TEXT)])) {
    for (const value of values) all.push(filter.keep(value) ?? []);
  }
  return all.flat();
}

Deno.test("patterns, kinds and a size each narrow the list", async () => {
  const cases: [flags: string, names: string][] = [
    ["-e AKIA\\d+", "auth"],
    ["-e akia", ""],
    ["-e akia --ignore-case", "auth"],
    ["-e (?i)akia", "auth"],
    ["-e ^and -e auth", "words config"],
    ["-e pear\\-shaped", "twice"],
    [`-e ${hex.encode("pear")}`, "twice"],
    ["--content json", "config"],
    ["--content image,binary", "picture noise"],
    ["--content JSON --content svg", "config picture"],
    ["--content text", "words config auth twice picture"],
    ["--min-size 1k", "noise"],
    ["--min-size 1001", "noise"],
    ["--min-size 1KiB", ""],
    ["--content text --min-size 26 -e the|fig", "words"],
  ];
  for (const [flags, names] of cases) {
    assertEquals((await kept(...flags.split(" "))).map(({ name }) => name).join(" "), names, flags);
  }
});

Deno.test("a nested value takes the place and the layers of a holder that is dropped", async () => {
  const shapes = async (pattern: string) =>
    (await kept("-e", pattern)).map(({ depth, layers }) => `${depth} ${layers}`);
  assertEquals(await shapes("AKIA"), ["0 base64,gzip,base64"]);
  assertEquals(await shapes("AKIA|auth"), ["0 base64,gzip", "1 base64"]);
});

Deno.test("the match is in the row and in --json, and only what is kept is extracted", async () => {
  using folder = folderWith();
  const run = (...flags: string[]) =>
    cli(["find", "-e", "AKIA\\d+", ...flags], { stdin: TEXT, cwd: folder.path });
  assertMatch((await run()).stdout, /^2:9 +auth .* text +id AKIA1234 of the keeper\n$/);
  const { match, text, layers } = JSON.parse((await run("--json", "--extract", ".")).stdout);
  assertEquals([match, text, layers], ["AKIA1234", SECRET, ["base64", "gzip", "base64"]]);
  assertEquals([folder.list(), folder.read("auth.txt")], [["auth.txt"], SECRET]);
});

Deno.test("-l and -c are grep's, and -l does not cut --extract short", async () => {
  using folder = folderWith({ a: TEXT, b: "nothing" });
  const run = async (line: string) => {
    const { code, stdout } = await cli(["find", ...line.split(" ")], { cwd: folder.path });
    return [code, stdout];
  };
  assertEquals(await run("-c a"), [0, "6\n"]);
  assertEquals(await run("-c -e medlar a b"), [0, "a:1\nb:0\n"]);
  assertEquals(await run("-c -e apple a"), [1, "0\n"]);
  assertEquals(await run("-l --content text --extract . a b"), [0, "a\n"]);
  assertEquals(folder.list().length, 2 + 5);
});

Deno.test("a value that could be searched only in part is told of", async () => {
  const stdin = `k=${base64.encode(gzipSync(new Uint8Array(17 << 20)))}`;
  const { code, stderr } = await cli(["find", "-e", "AKIA"], { stdin });
  assertEquals(code, 1);
  assertMatch(stderr, /^basewise: warning: 1:3: -e may miss a match here; not unpacked/);
});
