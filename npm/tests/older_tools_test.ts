// The packed package on Node 12 to 18, installed by yarn 1.
import { assertEquals, assertMatch } from "@std/assert";
import { runtimeFolder } from "../../scripts/tools.mjs";
import { finish, folderWith, start } from "../../tests/support/cli.ts";
import { checkOutput, SCRIPTS, USE_ALL } from "./samples.ts";
import { pack, ROOT, succeed, tool } from "./support.ts";

const TOOLS = runtimeFolder("older", "--ignore-scripts", "--no-bin-links");
const nodeOf = (major: number) => `${TOOLS}/node-${major}/bin/node`;
// Each of these Nodes has its own Buffer and atob, which the library calls where they are exact.
const PROPERTIES = `import * as library from "basewise";
  import { MODELS } from "${ROOT}tests/support/model.ts";
  import { checkSmallSizes } from "${ROOT}tests/support/properties.ts";
  import { checkText } from "${ROOT}tests/support/text_checks.ts";
  for (const name of ["base64", "base64url"]) checkSmallSizes(library[name], MODELS[name], 1, 1000);
  checkText(library);`;
const FILES = {
  ...SCRIPTS,
  "properties.js": PROPERTIES,
  "package.json": '{ "type": "module" }',
  "all.js": USE_ALL,
};

Deno.test("older tools", async (test) => {
  using staging = folderWith();
  const tarball = await pack(staging.path);

  for (const major of [12, 14, 16, 18]) {
    await test.step(`Node ${major}: yarn, import, require and the program's refusal`, async () => {
      using app = folderWith(FILES);
      const node = (...words: string[]) => succeed([nodeOf(major), ...words], app.path);
      await node(`${TOOLS}/yarn/bin/yarn.js`, "add", "--offline", "--cache-folder=cache", tarball);
      checkOutput(await node("all.js"));
      const required = ["--bundle", "--packages=external", "--format=cjs", "--target=node12"];
      const outputs = ["--outdir=.", "--out-extension:.js=.cjs"];
      await succeed(
        [tool("esbuild"), "all.js", "properties.js", ...required, ...outputs],
        app.path,
      );
      checkOutput(await node("all.cjs"));
      await node("properties.cjs");

      const program = [nodeOf(major), "node_modules/.bin/basewise", "-i", "fig"];
      const { code, stdout, stderr } = await finish(start(program, app.path), "");
      assertEquals([code, stdout], [2, ""]);
      assertMatch(
        stderr,
        new RegExp(`^basewise: .* needs Node 20.12 or later, and this is ${major}`),
      );
    });
  }
});
