import { assert, assertEquals } from "@std/assert";
import { gzipSync } from "node:zlib";
import { codecs } from "../../mod.ts";
import { folderWith } from "../../tests/support/cli.ts";
import { ROOT, succeed, tool } from "./support.ts";

// The source is copied away from package.json, as JSR has no "sideEffects" to help a bundler.
for (const entry of [`${ROOT}dist/esm/mod.js`, "./mod.ts"]) {
  Deno.test(`base64 alone is at most 8.5 kB, with no other codec: ${entry.replace(ROOT, "")}`, async () => {
    using folder = folderWith();
    await succeed(["cp", "-R", "mod.ts", "src", folder.path]);
    const bundle = await succeed(
      [tool("esbuild"), "--bundle", "--minify", "--format=esm"],
      folder.path,
      `export { base64 } from ${JSON.stringify(entry)};`,
    );
    const size = gzipSync(bundle).length;
    assert(size <= 8500, `${size} bytes`);
    // An error's hint names base64url.
    assertEquals([...codecs.keys()].filter((name) => bundle.includes(`"${name}"`)), [
      "base64",
      "base64url",
    ]);
    assertEquals(bundle.match(/"0061736d/g)?.length, 2, "binaries: base64 and wrapping");
  });
}
