// The npm package's declarations, for TypeScript 4.9 and later, with or without the DOM's.
import { readFileSync, rmSync } from "node:fs";
import { join, posix } from "node:path";
import process from "node:process";
import { ENTRIES } from "./build_settings.mjs";
import { root, run } from "./tools.mjs";

// `Uint8Array<ArrayBuffer>` from TypeScript 5.7 on, and plain `Uint8Array` before.
const OWN_BYTES = 'ReturnType<Uint8Array["slice"]>';

const LIBRARY = '/// <reference lib="es2020" />\n';
const HOST_TYPES = `declare global {
    interface Blob {}
    interface AbortSignal {}
    interface ReadableStream<R = any> {}
    interface WritableStream<W = any> {}
}
`;

/** In dist/, modules end in .js. */
function relink(text) {
  return text.replace(/((?:from |import\(|require\()"\.[^"]*)\.ts"/g, '$1.js"');
}

/**
 * Each declaration file by its path in dist/. They stand once, among the CommonJS files, since an
 * ES module may import those and not the other way round.
 */
export function buildTypes() {
  run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "npm/tsconfig.build.json"], {
    stdio: ["ignore", 2, 2],
  });
  const folder = join(root, "dist/types");
  const files = new Map();
  const add = (source) => {
    const path = source.replace(/\.ts$/, ".d.ts");
    if (files.has(`cjs/types/${path}`)) return;
    const text = readFileSync(join(folder, path), "utf8");
    files.set(`cjs/types/${path}`, relink(text).replaceAll("Uint8Array<ArrayBuffer>", OWN_BYTES));
    for (const [, target] of text.matchAll(/^(?:import|export) [^;]*from "(\.[^"]*)"/gm)) {
      add(posix.join(posix.dirname(path), target));
    }
  };
  for (const [name, source] of Object.entries(ENTRIES)) {
    add(posix.normalize(source));
    const target = posix.join("types", source).replace(/\.ts$/, ".js");
    const hostTypes = name === "mod" ? HOST_TYPES : "";
    files.set(`cjs/${name}.d.ts`, `${LIBRARY}export * from "./${target}";\n${hostTypes}`);
    files.set(`esm/${name}.d.ts`, `export * from "../cjs/${name}.js";\n`);
  }
  rmSync(folder, { recursive: true });
  return files;
}
