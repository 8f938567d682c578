// The README and the guide, followed on Node with the packed package.
import { assertEquals } from "@std/assert";
import { folderWith } from "../../tests/support/cli.ts";
import { follow, read, sectionsOf } from "../../tests/support/examples.ts";
import { pack, succeed } from "./support.ts";

Deno.test("the guide, with the packed package", async (test) => {
  using staging = folderWith();
  const tarball = await pack(staging.path);
  using app = folderWith({ "package.json": "{}" });
  await succeed(["npm", "install", tarball], app.path);
  const tools = { basewise: `${app.path}/node_modules/.bin/basewise`, javaScript: ["node"] };

  for (const { name, examples } of ["README.md", "docs/guide.md"].flatMap(sectionsOf)) {
    await test.step(name, () => follow(examples, Deno.makeTempDirSync({ dir: app.path }), tools));
  }

  await test.step("its alias replaces js-base64 inside another package", async () => {
    using dependent = folderWith({
      "package.json": JSON.stringify({
        name: "dependent",
        version: "1.0.0",
        dependencies: { "js-base64": "^3.7.0" },
      }),
      "index.js": 'module.exports = require("js-base64");',
    });
    const packed = (await succeed(["npm", "pack", "--silent"], dependent.path)).trim();
    const alias = /```json\n([^`]*"overrides"[^`]*)```/.exec(read("docs/guide.md"))![1];
    using user = folderWith({ "package.json": alias.replace(/npm:[^"]*/, `file:${tarball}`) });
    await succeed(["npm", "install", `${dependent.path}/${packed}`], user.path);
    const use = `const { Base64 } = require("dependent");
      try { Base64.decode("Zm*v"); } catch ({ name }) { console.log(Base64.encode("fig"), name); }`;
    assertEquals(await succeed(["node", "-e", use], user.path), "Zmln DecodeError\n");
  });
});
