// Builds the npm package: dist/, and beside it a folder for each entry point.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { buildModules } from "./build_modules.mjs";
import { buildPage } from "./build_page.mjs";
import {
  ADAPTERS,
  ENTRIES,
  IN_PROJECT,
  OLDER_SYNTAX,
  SYNTAX,
  TYPESCRIPT,
} from "./build_settings.mjs";
import { buildTypes } from "./build_types.mjs";
import { licenceFileOf } from "./licences.mjs";
import { readJson, root } from "./tools.mjs";

const PROGRAM = readJson("package.json").bin.basewise;

function write(path, text) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  if (path !== PROGRAM) return writeFileSync(join(root, path), text);
  writeFileSync(join(root, path), `#!/usr/bin/env node\n${text}`, { mode: 0o755 });
}

const writeJson = (path, value) => write(path, `${JSON.stringify(value, null, 2)}\n`);

/** One minified file for a browser, and the paths that went into it. */
async function bundle(path, target) {
  const { outputFiles, metafile } = await build({
    ...IN_PROJECT,
    ...TYPESCRIPT,
    target,
    entryPoints: [path],
    format: "iife",
    minify: true,
    alias: ADAPTERS,
  });
  // esbuild leaves patterns as they are, and one wide character makes a source slower to parse.
  const text = outputFiles[0].text.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return { text, inputs: Object.keys(metafile.inputs) };
}

rmSync(join(root, "dist"), { recursive: true, force: true });

const { files, packageFiles } = await buildModules();
for (const [path, text] of [...buildTypes(), ...files]) write(`dist/${path}`, text);
writeJson("dist/cjs/package.json", { type: "commonjs", sideEffects: ["./global.js"] });
writeJson("dist/bin/package.json", { type: "commonjs" });
write("dist/LICENSES.txt", licenceFileOf(packageFiles));
write("dist/basewise.min.js", (await bundle("npm/script_tag.ts", OLDER_SYNTAX)).text);
write("dist/basewise.html", await buildPage((path) => bundle(path, SYNTAX)));

// A tool that ignores `exports` looks for basewise/hex in a folder of that name.
for (const name of Object.keys(ENTRIES).filter((name) => name !== "mod")) {
  const path = `../dist/cjs/${name}`;
  writeJson(`${name}/package.json`, { main: `${path}.js`, types: `${path}.d.ts` });
}
