import { assertEquals } from "@std/assert";
import * as source from "../../mod.ts";
import { hostPackages, otherRuntimes } from "../../scripts/tools.mjs";
import { folderWith } from "../../tests/support/cli.ts";
import { conform } from "./conformance.ts";
import { ROOT, succeed, tool } from "./support.ts";

Deno.test("the built package conforms, with the same errors as the source", async (test) => {
  const expected = await conform(source);
  const run = (load: string) =>
    `import { conform } from "./conformance.mjs"; import { createRequire } from "node:module";
    console.log(JSON.stringify(await conform(${load})));`;
  using folder = folderWith({
    "esm.mjs": run(`await import(${JSON.stringify(`${ROOT}dist/esm/mod.js`)})`),
    "node.mjs": run(`await import(${JSON.stringify(`${ROOT}dist/node/mod.js`)})`),
    "cjs.mjs": run(`createRequire(import.meta.url)(${JSON.stringify(`${ROOT}dist/cjs/mod.js`)})`),
  });
  const bundle = `${folder.path}/conformance.mjs`;
  await succeed([
    tool("esbuild"),
    "npm/tests/conformance.ts",
    "--bundle",
    "--format=esm",
    `--outfile=${bundle}`,
  ]);

  const { bun, node } = otherRuntimes();
  const runtimes = {
    "Deno": [Deno.execPath(), "run", "--allow-read", "esm.mjs"],
    "the machine's Node": ["node", "node.mjs"],
    "the machine's Node, CommonJS": ["node", "cjs.mjs"],
    "the newest Node": [node, "node.mjs"],
    "Node 22.7": [`${hostPackages()}/.bin/node`, "node.mjs"],
    "Bun": [bun, "esm.mjs"],
  };
  for (const [name, words] of Object.entries(runtimes)) {
    await test.step(
      name,
      async () => assertEquals(JSON.parse(await succeed(words, folder.path)), expected),
    );
  }
});
