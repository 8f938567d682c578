// The packed package through each bundler as it comes, and through Babel as users set it up.
import { assertEquals } from "@std/assert";
import * as source from "../../mod.ts";
import { runtimeFolder } from "../../scripts/tools.mjs";
import { folderWith } from "../../tests/support/cli.ts";
import { CALLED } from "./hosts/calls.js";
import { checkWebOutput, SCRIPTS, USE_ALL_ON_WEB } from "./samples.ts";
import { pack, succeed, tool } from "./support.ts";

const OLDER = runtimeFolder("older", "--ignore-scripts", "--no-bin-links");
const TOOLS = runtimeFolder("bundlers", "--ignore-scripts");

// webpack 4 needs a hash function that is gone from later Nodes.
const WEBPACKS = {
  4: { node: `${OLDER}/node-16/bin/node`, path: `${OLDER}/webpack` },
  5: { node: "node", path: `${TOOLS}/webpack` },
};

/** One use of each entry point alone, which leaves a bundler the most to drop and to inline. */
const SINGLE_USES = {
  "basewise": ["encode", 'encode("fig")', "Zmln"],
  "basewise/base64": ["base64", 'base64.encode("fig")', "Zmln"],
  "basewise/base32": ["base32", 'base32.encode("foo")', "MZXW6==="],
  "basewise/hex": ["hex", 'hex.encode("fig")', "666967"],
  "basewise/base58": ["base58", 'base58.encode("a")', "2g"],
  "basewise/js-base64": ["Base64", 'Base64.decode("Zmln")', "fig"],
  "basewise/global": ["", '"fig".toBase64()', "Zmln"],
};

const presetEnv = (settings = {}) => [
  [`${TOOLS}/@babel/preset-env`, { targets: "ie 11", ...settings }],
];

const BABEL_OPTIONS = {
  "alone": { presets: presetEnv() },
  "in loose mode": { presets: presetEnv({ loose: true }) },
  "with core-js": {
    presets: presetEnv({ useBuiltIns: "usage", corejs: "3.52" }),
    // Else Babel adds imports to any package's CommonJS files.
    sourceType: "unambiguous",
  },
};

function throughBabel(options: object) {
  const loader = `${TOOLS}/babel-loader`;
  // babel-loader's manual says to leave out these two.
  const exclude = [`${TOOLS}/core-js`, `${OLDER}/webpack/buildin`];
  return { module: { rules: [{ exclude, loader, options }] } };
}

Deno.test("the bundles call every export", () =>
  assertEquals(CALLED.toSorted(), Object.keys(source)));

Deno.test("the library's source keeps to what Babel and the minifiers get right", async () => {
  const entries = ["mod.ts", "npm/global.ts", "npm/script_tag.ts"];
  assertEquals(await succeed(["node", "npm/tests/source_rules.mjs", ...entries]), "");
});

Deno.test("bundlers", async (test) => {
  using staging = folderWith();
  using app = folderWith({
    ...SCRIPTS,
    "package.json": "{}",
    "all.js": USE_ALL_ON_WEB,
    "index.html": '<script type="module" src="./all.js"></script>',
    ...Object.fromEntries(
      Object.entries(SINGLE_USES).map(([entry, [name, use]], index) => [
        `single${index}.js`,
        `import ${name && `{ ${name} } from`} "${entry}"; console.log(${use});`,
      ]),
    ),
  });
  const run = (...words: string[]) => succeed(words, app.path);
  await run("npm", "install", await pack(staging.path));
  const asCommonJs = ["--bundle", "--packages=external", "--format=cjs", "--target=es2019"];
  await run(tool("esbuild"), "all.js", ...asCommonJs, "--outfile=required.cjs");
  await run("ln", "-s", `${TOOLS}/core-js`, "node_modules/");

  for (const [major, { node, path }] of Object.entries(WEBPACKS)) {
    const webpack = async (...configs: object[]) => {
      await run("rm", "-rf", "dist");
      // webpack 4 swallows what this callback throws.
      const report = `(error, stats) => {
        if (!error && !stats.hasErrors()) return;
        console.error(error || stats.toString("errors-only"));
        process.exit(1);
      }`;
      await run(node, "-e", `require("${path}")(${JSON.stringify(configs)}, ${report})`);
    };
    const checkAll = async (config: object) => {
      await webpack({ entry: "./all.js", ...config });
      checkWebOutput(await run("node", "dist/main.js"));
    };

    await test.step(`webpack ${major}: every export`, () => checkAll({}));
    await test.step(`webpack ${major}: each entry point alone`, async () => {
      const uses = Object.values(SINGLE_USES);
      await webpack(...uses.map((_, index) => ({ entry: { [index]: `./single${index}.js` } })));
      for (const [index, [, use, expected]] of uses.entries()) {
        assertEquals(await run("node", `dist/${index}.js`), `${expected}\n`, use);
      }
    });
    await test.step(`webpack ${major}: every export, by require`, () =>
      checkAll({ entry: "./required.cjs" }));
    // For an import, webpack 4 reads the CommonJS files, and webpack 5 the ES modules.
    for (const [name, options] of Object.entries(BABEL_OPTIONS)) {
      await test.step(`webpack ${major}: preset-env for IE 11, ${name}`, () =>
        checkAll(throughBabel(options)));
    }
  }

  await test.step("Vite", async () => {
    await run(`${TOOLS}/.bin/vite`, "build");
    const [{ name }] = Deno.readDirSync(`${app.path}/dist/assets`);
    // Vite's polyfill for preloading asks the document whether it is needed.
    const document = "{ createElement: () => ({ relList: { supports: () => true } }) }";
    const page = `globalThis.document = ${document}; require("./dist/assets/${name}");`;
    checkWebOutput(await run("node", "-e", page));
  });
  await test.step("Rollup", async () => {
    const plugin = `${TOOLS}/@rollup/plugin-node-resolve/dist/cjs/index.js`;
    await run(tool("rollup"), "all.js", "--plugin", plugin, "--file", "rollup.mjs");
    checkWebOutput(await run("node", "rollup.mjs"));
  });
  await test.step("esbuild, minified", async () => {
    await run(tool("esbuild"), "all.js", "--bundle", "--minify", "--outfile=esbuild.js");
    checkWebOutput(await run("node", "esbuild.js"));
  });
});
