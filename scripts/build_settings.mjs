// What the parts of the npm build share.
import { readJson, root } from "./tools.mjs";

export const SYNTAX = "es2020";
/** For webpack 4 and Node 12, which parse nothing newer, and read only the CommonJS files. */
export const OLDER_SYNTAX = "es2019";

export const TYPESCRIPT = {
  // Class fields as plain assignments: their exact lowering is a slow call for each.
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, alwaysStrict: true } },
};

export const IN_PROJECT = { absWorkingDir: root, bundle: true, write: false, metafile: true };

/** The adapter that stands in for each JSR package. */
export const ADAPTERS = Object.fromEntries(
  Object.entries(readJson("npm/import_map.json").imports)
    .map(([name, path]) => [name, `./npm/${path}`]),
);

const { ".": mod, "./cli": _cli, ...subpaths } = readJson("deno.json").exports;

/** The source of each entry point of the library, by its name in dist/. */
export const ENTRIES = {
  mod,
  ...Object.fromEntries(Object.entries(subpaths).map(([path, source]) => [path.slice(2), source])),
  global: "./npm/global.ts",
};
