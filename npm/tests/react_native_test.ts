// The packed package through Metro and Babel, on Hermes.
import { assert, assertEquals } from "@std/assert";
import { folderWith } from "../../tests/support/cli.ts";
import { checkOutput, SCRIPTS, USE_ALL } from "./samples.ts";
import { pack, ROOT, succeed } from "./support.ts";

Deno.test("React Native", async (test) => {
  using staging = folderWith();
  using app = folderWith({
    ...SCRIPTS,
    "package.json": "{}",
    "all.js": USE_ALL,
    "one.js": 'import { encode } from "basewise/js-base64"; print(encode("fig"));',
    "none.js": 'print("");',
  });
  await succeed(["npm", "install", await pack(staging.path)], app.path);
  const run = (script: string) => succeed(["node", `${ROOT}scripts/hermes.mjs`, script], app.path);

  await test.step("every entry point resolves, and gives the source's results", async () =>
    checkOutput(await run("all.js")));
  await test.step("encode from /js-base64 adds under 26 kB", async () => {
    assertEquals([await run("one.js"), await run("none.js")], ["Zmln\n", "\n"]);
    const [one, none] = ["one", "none"].map((name) =>
      Deno.statSync(`${app.path}/${name}.js.bundle.js`).size
    );
    assert(one - none < 26_000, `${one - none} bytes`);
  });
});
