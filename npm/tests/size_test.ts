import { assert, assertEquals } from "@std/assert";
import { gzipSync } from "node:zlib";
import denoConfig from "../../deno.json" with { type: "json" };
import { codecs } from "../../mod.ts";
import { folderWith } from "../../tests/support/cli.ts";
import { ROOT, succeed, tool } from "./support.ts";

const LIMITS = [
  ["base64", "encodeBase64, decodeBase64", 1750],
  ["hex", "encodeHex, decodeHex", 1750],
  ["js-base64", "encode, decode", 3200],
  ["base64", "base64", 10_200],
] as const;

for (const [entry, names, limit] of LIMITS) {
  Deno.test(`${names} take at most ${limit} bytes, minified and gzipped`, async () => {
    // The source is copied away from package.json, as JSR has no "sideEffects" to help a bundler.
    using folder = folderWith();
    await succeed(["cp", "-R", "src", folder.path]);
    const built = [entry, "mod"].map((name) => `${ROOT}dist/esm/${name}.js`);
    for (const path of [...built, denoConfig.exports[`./${entry}`]]) {
      const bundle = await succeed(
        [tool("esbuild"), "--bundle", "--minify", "--format=esm"],
        folder.path,
        `export { ${names} } from ${JSON.stringify(path)};`,
      );
      const size = gzipSync(bundle).length;
      assert(size <= limit, `${size} bytes from ${path}`);
      const others = [...codecs.keys()].filter((name) => !/^(?:base64(?:url)?|hex)$/.test(name));
      assertEquals(others.filter((name) => bundle.includes(`"${name}"`)), []);
      const binaries = bundle.match(/"0061736d/g)?.length ?? 0;
      assertEquals(binaries, names === "base64" ? 2 : 0, "only a codec has kernels");
    }
  });
}
