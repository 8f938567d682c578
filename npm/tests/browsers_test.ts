// The packed package, in each of the three browser engines.
import { assertEquals } from "@std/assert";
import * as source from "../../mod.ts";
import { runtimeFolder } from "../../scripts/tools.mjs";
import { finish, folderWith, start } from "../../tests/support/cli.ts";
import { conform } from "./conformance.ts";
import { pack, ROOT, succeed, tool } from "./support.ts";

Deno.test("the packed library conforms, and its page works", async (test) => {
  using folder = folderWith();
  // A browser loads nothing but the package's own files, so unpacking is all of the install.
  await succeed(["tar", "-xzf", await pack(folder.path)], folder.path);
  const suite = `${folder.path}/conformance.js`;
  const flags = ["--bundle", "--format=esm", `--outfile=${suite}`];
  await succeed([tool("esbuild"), "npm/tests/conformance.ts", ...flags]);
  const words = [`${folder.path}/package`, suite, JSON.stringify(await conform(source))];

  // The browsers run side by side, and must not each start this install.
  runtimeFolder("browsers", "--ignore-scripts");
  const runs = ["Chromium", "Firefox", "WebKit"].map((browser) => ({
    browser,
    ended: finish(start(["node", "npm/tests/browsers/checks.mjs", browser, ...words], ROOT)),
  }));
  for (const { browser, ended } of runs) {
    await test.step(browser, async () => {
      const { code, stdout, stderr } = await ended;
      assertEquals(code, 0, stdout + stderr);
    });
  }
});
