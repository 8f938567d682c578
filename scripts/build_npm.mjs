// Builds the npm package into dist/.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { buildPage } from "./build_page.mjs";
import { buildTypes } from "./build_types.mjs";
import { readJson, root } from "./tools.mjs";

const dist = join(root, "dist");
const common = {
  absWorkingDir: root,
  target: "es2020",
  logLevel: "warning",
  // Class fields as plain assignments: their exact lowering is a slow call for each.
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, alwaysStrict: true } },
};
const adapters = Object.entries(readJson("npm/import_map.json").imports);
const alias = Object.fromEntries(adapters.map(([name, path]) => [name, `./npm/${path}`]));

function write(path, text, mode) {
  mkdirSync(dirname(join(dist, path)), { recursive: true });
  writeFileSync(join(dist, path), text, { mode });
}

async function transpile(module, options) {
  const { outputFiles } = await build({
    ...common,
    entryPoints: [module],
    write: false,
    ...options,
  });
  // esbuild leaves patterns as they are, and one wide character makes a source slower to parse.
  return outputFiles[0].text.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A minified ES bundle's code, with its classes' names put back, and its `export` list. */
function splitExports(bundle) {
  const [statement, list] = /export\s*\{([^}]*)\};?\s*$/.exec(bundle);
  const exports = list.split(",").map((entry) => entry.trim().split(/\s+as\s+/));
  const names = exports.filter(([, name]) => /(?:Error|Stream)$/.test(name))
    .map(([local, name]) => `Object.defineProperty(${local},"name",{value:"${name}"});\n`);
  return { code: bundle.slice(0, -statement.length) + names.join(""), statement, exports };
}

/** Plain properties, which test tools can replace, and a default for transpiled imports. */
function toCommonJs({ code, exports }) {
  return `"use strict";${code}module.exports={${
    exports.map(([local, name]) => `${name}:${local}`)
  }};
Object.defineProperties(module.exports,{__esModule:{value:true},default:{value:module.exports}});
`;
}

rmSync(dist, { recursive: true, force: true });

for (const [path, text] of buildTypes()) {
  for (const format of ["esm", "cjs"]) write(join(format, path), text);
}

// Bundlers leave out what is unused, by its PURE marks.
const bundled = { format: "esm", bundle: true };
write("esm/mod.js", await transpile("mod.ts", bundled));
// Node's start-up is mostly parsing, which minifying nearly halves. An uncaught error prints its line.
const small = splitExports(await transpile("mod.ts", { ...bundled, minify: true, lineLimit: 200 }));
write("esm/node.js", small.code + small.statement);
write("cjs/mod.js", toCommonJs(small));
write("cjs/package.json", '{ "type": "commonjs", "sideEffects": ["./global.js"] }\n');
for (const [format, library] of [["esm", "basewise"], ["cjs", "./mod.js"]]) {
  write(
    `${format}/global.js`,
    (await transpile("npm/global.ts", { format })).replace("../mod.ts", library),
  );
}

const minified = { format: "iife", bundle: true, minify: true };
write("basewise.min.js", await transpile("npm/script_tag.ts", minified));
write("basewise.html", await buildPage((path) => transpile(path, { ...minified, alias })));

await build({
  ...common,
  target: "es2022",
  entryPoints: { basewise: "cli.ts" },
  outdir: join(dist, "bin"),
  format: "esm",
  platform: "node",
  bundle: true,
  // Keeps the UI, the reader and the table of media types out of start-up.
  splitting: true,
  alias,
  external: Object.keys(readJson("package.json").dependencies),
  define: { "import.meta.main": "true" },
  ignoreAnnotations: true,
});
const program = readFileSync(join(dist, "bin/basewise.js"), "utf8");
rmSync(join(dist, "bin/basewise.js"));
write("bin/basewise.js", `#!/usr/bin/env node\n${program}`, 0o755);
