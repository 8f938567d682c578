// Builds the npm package into dist/.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { build } from "esbuild";
import { readJson, root, run } from "./tools.mjs";

const dist = join(root, "dist");
const common = { absWorkingDir: root, target: "es2022", logLevel: "warning", tsconfigRaw: {} };

function write(path, text, mode) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode });
}

/** In dist/, modules end in .js, and npm/global.ts stands beside mod.ts. */
function relink(text) {
  return text.replaceAll('"../mod.ts"', '"./mod.ts"').replace(
    /((?:from |import\(|require\()"\.[^"]*)\.ts"/g,
    '$1.js"',
  );
}

/** Writes the declarations, and returns the library's modules, which are just those that have one. */
function buildDeclarations() {
  run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "npm/tsconfig.build.json"], {
    stdio: ["ignore", 2, 2],
  });
  const types = join(dist, "types");
  const files = readdirSync(types, { recursive: true }).filter((file) => file.endsWith(".d.ts"));
  for (const file of files) {
    const text = relink(readFileSync(join(types, file), "utf8"));
    for (const format of ["esm", "cjs"]) write(join(dist, format, file.replace(/^npm./, "")), text);
  }
  rmSync(types, { recursive: true });
  return files.map((file) => file.replace(/\.d\.ts$/, ".ts"));
}

async function transpile(module, options) {
  const { outputFiles } = await build({
    ...common,
    entryPoints: [module],
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

rmSync(dist, { recursive: true, force: true });

// One file a module, so that bundlers can leave out whole codecs.
for (const module of buildDeclarations()) {
  const path = join(dist, "esm", module.replace(/^npm./, "").replace(/\.ts$/, ".js"));
  write(path, relink(await transpile(module, { format: "esm" })));
}

write(join(dist, "cjs/package.json"), '{ "type": "commonjs", "sideEffects": ["./global.js"] }\n');
write(
  join(dist, "cjs/mod.js"),
  await transpile("mod.ts", { format: "cjs", bundle: true, platform: "node" }),
);
write(join(dist, "cjs/global.js"), relink(await transpile("npm/global.ts", { format: "cjs" })));

write(
  join(dist, "basewise.min.js"),
  await transpile("npm/script_tag.ts", { format: "iife", bundle: true, minify: true }),
);

const adapters = Object.entries(readJson("npm/import_map.json").imports);
await build({
  ...common,
  entryPoints: { basewise: "cli.ts" },
  outdir: join(dist, "bin"),
  format: "esm",
  platform: "node",
  bundle: true,
  // Keeps the prompts and the table of media types out of start-up.
  splitting: true,
  alias: Object.fromEntries(adapters.map(([name, path]) => [name, `./npm/${path}`])),
  external: Object.keys(readJson("package.json").dependencies),
  define: { "import.meta.main": "true" },
  ignoreAnnotations: true,
});
const bin = join(dist, "bin/basewise.js");
const program = readFileSync(bin, "utf8");
rmSync(bin);
write(bin, `#!/usr/bin/env node\n${program}`, 0o755);
