// The npm package's modules. Each piece of code is in one file a format, so all entry points, and
// the program too, share one engine.
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { build, transform } from "esbuild";
import { rollup } from "rollup";
import { minify } from "terser";
import {
  ADAPTERS,
  ENTRIES,
  IN_PROJECT,
  OLDER_SYNTAX,
  SYNTAX,
  TYPESCRIPT,
} from "./build_settings.mjs";
import { deferred, importable, withLoaded } from "./node_start_up.mjs";
import { root } from "./tools.mjs";

const PROGRAM = { "bin/basewise": "./npm/program.ts" };
// The root builds on all of them.
const FAMILIES = ["base64", "base32", "hex", "base58"];
// The program loads these, and all that they import, before it knows the command.
const START = ["src/cli/main.ts", "src/host/node_host.ts"].map((path) => join(root, path));
const READER = ["src/tree/", "src/views/"].map((path) => join(root, path));
const PACKAGE = "\0package:";
// A transpiled `import library from "basewise"` reads this.
const DEFAULT_EXPORT = 'Object.defineProperty(exports, "default", { value: exports });';

/** Reads our TypeScript, and each package as one ES module. Adds its files to `packageFiles`. */
function sources(target, packageFiles) {
  return {
    name: "sources",
    resolveId(name, importer) {
      if (name.startsWith("node:")) return false;
      if (name in ADAPTERS) return join(root, ADAPTERS[name]);
      if (name.startsWith(".")) return resolve(importer ? dirname(importer) : root, name);
      return PACKAGE + name;
    },
    async load(id) {
      if (!id.startsWith(PACKAGE)) {
        // Rollup must see each `import()`, which it turns into a `require`.
        const options = { ...TYPESCRIPT, target, supported: { "dynamic-import": true } };
        return (await transform(readFileSync(id, "utf8"), { ...options, loader: "ts" })).code;
      }
      const { outputFiles, metafile } = await build({
        ...IN_PROJECT,
        entryPoints: [id.slice(PACKAGE.length)],
        format: "esm",
        platform: "node",
        target: "node20",
      });
      packageFiles.push(...Object.keys(metafile.inputs));
      return outputFiles[0].text;
    },
  };
}

/** Node's start-up is mostly parsing, which minifying nearly halves. */
const minifier = {
  name: "minifier",
  renderChunk: (code, _chunk, { format }) =>
    minify(code, {
      module: format === "es",
      toplevel: true,
      // It would inline functions as closures, which an engine with no JIT makes anew at each call.
      compress: false,
      keep_classnames: /(?:Error|Stream)$/,
      // Bundlers drop code by its PURE marks. An uncaught error prints its whole line.
      format: { preserve_annotations: true, comments: false, ascii_only: true, max_line_len: 200 },
    }),
};

/** A module and all that import it, directly or by way of modules that are followed. */
function usersOf(id, { getModuleInfo }, isFollowed = () => true) {
  const users = new Set([id].filter(isFollowed));
  for (const user of users) {
    for (const next of getModuleInfo(user).importers.filter(isFollowed)) users.add(next);
  }
  return users;
}

/** Names the shared file that a module of the library goes to: few files load faster than many. */
function partOf(id, graph) {
  if (graph.getModuleInfo(id).isEntry) return undefined;
  const users = usersOf(id, graph);
  const isUsedBy = (entry, among = users) => among.has(join(root, ENTRIES[entry]));
  // These names need neither the workspace nor a codec, so all that they use comes first.
  if (isUsedBy("js-base64")) return "plain";
  const families = FAMILIES.filter((family) => isUsedBy(family));
  if (families.length > 1) return "engine";
  if (families.length) return families[0];
  if (!isUsedBy("mod")) return undefined;
  if (isUsedBy("global")) return "standard";
  const outsideReader = usersOf(
    id,
    graph,
    (user) => !READER.some((folder) => user.startsWith(folder)),
  );
  return isUsedBy("mod", outsideReader) ? "mod" : "reader";
}

/**
 * The program starts from one file of its own and two of the library's. What only the root shares
 * with it stays out of the first part, as Metro bundles a file whole.
 */
function partWithProgramOf(id, graph) {
  const part = partOf(id, graph);
  const users = usersOf(id, graph);
  if (!START.some((module) => users.has(module))) return part;
  if (!part) return "main";
  return ["mod", "reader"].includes(part) ? "start" : "plain";
}

async function generate(entries, format, packageFiles = []) {
  const bundle = await rollup({
    input: entries,
    plugins: [sources(format === "cjs" ? OLDER_SYNTAX : SYNTAX, packageFiles), minifier],
    preserveEntrySignatures: "strict",
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
  const isShared = (name) =>
    name in ENTRIES || ["plain", "engine", "standard", "reader", "start"].includes(name);
  const { output } = await bundle.generate({
    format,
    manualChunks: partWithProgramOf,
    dynamicImportInCjs: false,
    onlyExplicitManualChunks: true,
    hoistTransitiveImports: false,
    entryFileNames: ({ name }) => name in PROGRAM ? "[name].js" : `${format}/[name].js`,
    chunkFileNames: ({ name }) => `${isShared(name) ? format : "bin"}/parts/[name].js`,
    esModule: true,
    minifyInternalExports: true,
    generatedCode: { constBindings: true, arrowFunctions: true },
    footer: ({ isEntry, name }) =>
      format === "cjs" && isEntry && name in ENTRIES ? DEFAULT_EXPORT : "",
  });
  return output;
}

/** Each file's path in dist/ and its text, and the files of the packages that they hold. */
export async function buildModules() {
  const packageFiles = [];
  const modules = await generate(ENTRIES, "esm");
  const commonJs = await generate({ ...ENTRIES, ...PROGRAM }, "cjs", packageFiles);
  const library = commonJs.filter(({ fileName }) => fileName.startsWith("cjs/"));
  const program = commonJs.filter((chunk) => !library.includes(chunk));
  const reader = library.find(({ name }) => name === "reader");
  const asItIs = ({ fileName, code }) => [fileName, `${code}\n`];
  const files = [
    ...modules.map(asItIs),
    ...library.flatMap((chunk) => chunk === reader ? deferred(chunk, library) : [asItIs(chunk)]),
    ...library.filter(({ isEntry }) => isEntry).map(importable),
    ...program.map((chunk) => asItIs(withLoaded(reader, chunk))),
  ];
  return { files, packageFiles };
}
