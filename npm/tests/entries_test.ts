// What the packed package weighs, and what its entry points load and share.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { folderWith } from "../../tests/support/cli.ts";
import { checkOutput, SCRIPTS, USE_ALL } from "./samples.ts";
import { pack, ROOT, succeed, tool } from "./support.ts";

const PARTS = {
  "base64": "base64 engine plain",
  "base32": "base32 engine plain",
  "hex": "engine hex plain",
  "base58": "base58 engine plain",
  "js-base64": "plain",
  "global": "base64 engine hex plain standard",
};

const FILES = {
  ...SCRIPTS,
  "package.json": '{ "type": "module" }',
  "all.js": USE_ALL,
  "loaded.cjs": `require("basewise/" + process.argv[2]);
    console.log(Object.keys(require.cache).flatMap((path) => /parts.(.*).js$/.exec(path)?.[1] ?? [])
      .sort().join(" "));`,
  "at_exit.cjs": `process.on("exit", () => console.log(Object.keys(require.cache).join(" ")));`,
  "mixed.js": `import { createRequire } from "node:module";
    import { base32 } from "basewise/base32";
    const { DecodeError, EncodeStream } = createRequire(import.meta.url)("basewise");
    try { base32.decode("1"); } catch (error) { console.log(error instanceof DecodeError); }
    console.log(await new Response(new Blob(["foo"]).stream().pipeThrough(new EncodeStream(base32))).text());`,
  "reset.cjs": `const { base32, decodePasted } = require("basewise");
    for (const path of Object.keys(require.cache)) delete require.cache[path];
    console.log(decodePasted('"MZXW6==="', { codec: base32 }).bytes.join());`,
};

function sizeOf(path: string): number {
  const { isDirectory, size } = Deno.statSync(path);
  if (!isDirectory) return size;
  return [...Deno.readDirSync(path)].reduce((sum, { name }) => sum + sizeOf(`${path}/${name}`), 0);
}

Deno.test("the packed package's entry points", async (test) => {
  using staging = folderWith();
  using app = folderWith(FILES);
  const run = (...words: string[]) => succeed(words, app.path);
  await run("npm", "install", await pack(staging.path));
  const installed = `${app.path}/node_modules/basewise`;

  await test.step("it is one package, under 2.3 MB", () => {
    const names = [...Deno.readDirSync(`${app.path}/node_modules`)].map(({ name }) => name);
    assertEquals(names.filter((name) => name[0] !== "."), ["basewise"]);
    assert(sizeOf(installed) < 2.3e6, `${sizeOf(installed)} bytes`);
  });
  await test.step("the program and the page carry their packages' licences", () => {
    for (const file of ["LICENSES.txt", "basewise.html"]) {
      const text = Deno.readTextFileSync(`${installed}/dist/${file}`);
      for (const name of ["@exodus/bytes", "@noble/hashes", "js-yaml", "mime", "pako"]) {
        const licence = Deno.readTextFileSync(`${ROOT}node_modules/${name}/LICENSE`);
        assert(text.includes(licence.trim()), `${file} lacks ${name}`);
      }
    }
    assertMatch(Deno.readTextFileSync(`${installed}/dist/LICENSES.txt`), /^@clack\/core /m);
  });
  await test.step("each loads only its own parts", async () => {
    for (const [entry, parts] of Object.entries(PARTS)) {
      assertEquals(await run("node", "loaded.cjs", entry), `${parts}\n`);
    }
  });
  await test.step("the program decodes plain text without the engine", async () => {
    const program = ["node", "-r", "./at_exit.cjs", `${installed}/dist/bin/basewise.js`];
    const loaded = await run(...program, "-d", "-i", "eA==");
    assertMatch(loaded, /^x/);
    assertEquals(loaded.match(/(?<=parts.)\w+/g), ["main", "plain", "start"]);
  });
  await test.step("they hold the root's objects, on Node and in a bundle", async () => {
    checkOutput(await run("node", "all.js"));
    await run(tool("esbuild"), "all.js", "--bundle", "--outfile=bundle.js");
    checkOutput(await run("node", "bundle.js"));
  });
  await test.step("on Node, import and require share one engine", async () =>
    assertEquals(await run("node", "mixed.js"), "true\nMZXW6===\n"));
  await test.step("the reader keeps that engine when the module cache is emptied", async () =>
    assertEquals(await run("node", "reset.cjs"), "102,111,111\n"));
});
