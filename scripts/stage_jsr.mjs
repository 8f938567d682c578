// Writes the JSR package: the source, with the command's npm packages bundled into vendor/.
// JSR would have every user of the library install them, and below a package.json Deno looks for
// them only in that project's node_modules.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix, relative, sep } from "node:path";
import { build } from "esbuild";
import { IN_PROJECT } from "./build_settings.mjs";
import { licenceFileOf } from "./licences.mjs";
import { readJson, root } from "./tools.mjs";

const config = readJson("deno.json");

const SPECIFIER = /(?<=^(?:import |\} )(?:.* )?from "|\bimport\(\s*")[@\w][^"]*(?=")/gm;
const PACKAGE_NAME = /^(?:@[^/]+\/)?[^/]+/;

const isFromNpm = (name) => config.imports[name]?.startsWith("npm:");

/** `@noble/hashes/sha2.js` becomes `noble-hashes-sha2`. */
const bundleNameOf = (specifier) => specifier.replace(/^@|\.js$/g, "").replaceAll("/", "-");

/** The files that deno.json publishes, counted from the project's root. */
function publishedPaths() {
  const { include, exclude } = config.publish;
  const isExcluded = (path) =>
    exclude.some((folder) => `/${path}`.includes(folder.replace(/^(\*\*\/)?/, "/")));
  const filesIn = (folder) =>
    readdirSync(join(root, folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => relative(root, join(parentPath, name)).replaceAll(sep, "/"));
  return include.flatMap((path) => path.endsWith("/") ? filesIn(path) : path)
    .filter((path) => !isExcluded(path));
}

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/**
 * Copies a module with its npm imports pointed at vendor/, and adds those to `bundled`. Its JSR
 * imports are written out, since `deno pack` ignores the import map.
 */
function copyModule(path, folder, bundled) {
  const relink = (specifier) => {
    const [name] = PACKAGE_NAME.exec(specifier);
    if (!isFromNpm(name)) return specifier.replace(name, config.imports[name] ?? name);
    bundled.add(specifier);
    return posix.relative(posix.dirname(path), `vendor/${bundleNameOf(specifier)}.js`);
  };
  write(join(folder, path), readFileSync(join(root, path), "utf8").replace(SPECIFIER, relink));
}

/**
 * A package's declarations, if they are one ES module. For the others, the type checker infers
 * from the bundle: JSR refuses `export =`, and has no use for a tree of files that only types need.
 */
function declarationsOf(specifier) {
  const manifest = `node_modules/${specifier}/package.json`;
  const path = existsSync(join(root, manifest)) && readJson(manifest).exports?.["."]?.types;
  return path ? readFileSync(join(root, "node_modules", specifier, path), "utf8") : undefined;
}

async function bundlePackages(specifiers, vendor) {
  const { outputFiles, metafile } = await build({
    ...IN_PROJECT,
    entryPoints: specifiers.map((specifier) => ({ in: specifier, out: bundleNameOf(specifier) })),
    outdir: vendor,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
  });
  for (const { path, text } of outputFiles) write(path, text);
  for (const specifier of specifiers) {
    const [name, declarations] = [bundleNameOf(specifier), declarationsOf(specifier)];
    if (!declarations) continue;
    const path = join(vendor, `${name}.js`);
    write(path, `// @ts-self-types="./${name}.d.ts"\n${readFileSync(path, "utf8")}`);
    write(join(vendor, `${name}.d.ts`), declarations);
  }
  write(join(vendor, "LICENSES.txt"), licenceFileOf(Object.keys(metafile.inputs)));
}

/** `folder` is an absolute path. */
export async function stageForJsr(folder, readme) {
  // All that is in the folder would be published.
  if (existsSync(folder) && readdirSync(folder).length) throw new Error(`${folder} is not empty`);
  const bundled = new Set();
  for (const path of publishedPaths()) {
    if (path.endsWith(".ts")) copyModule(path, folder, bundled);
    else cpSync(join(root, path), join(folder, path));
  }
  await bundlePackages([...bundled], join(folder, "vendor"));
  const { name, version, license, exports, lock, nodeModulesDir } = config;
  const imports = Object.fromEntries(
    Object.entries(config.imports).filter(([key]) => !isFromNpm(key)),
  );
  const staged = { name, version, license, exports, imports, lock, nodeModulesDir };
  write(join(folder, "deno.json"), `${JSON.stringify(staged, null, 2)}\n`);
  write(join(folder, "README.md"), readme);
}
