// The npm package's declarations, for TypeScript 4.9 and later, with or without the DOM's.
import { readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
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

/** In dist/, modules end in .js, and npm/global.ts stands beside mod.ts. */
function relink(text) {
  return text.replaceAll('"../mod.ts"', '"./mod.ts"').replace(
    /((?:from |import\(|require\()"\.[^"]*)\.ts"/g,
    '$1.js"',
  );
}

/** Each declaration file that the entry points reach, by its path. */
export function buildTypes() {
  run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "npm/tsconfig.build.json"], {
    stdio: ["ignore", 2, 2],
  });
  const folder = join(root, "dist/types");
  const files = new Map();
  const add = (path) => {
    if (files.has(path)) return;
    const text = readFileSync(join(folder, path), "utf8");
    files.set(path, relink(text).replaceAll("Uint8Array<ArrayBuffer>", OWN_BYTES));
    for (const [, target] of text.matchAll(/^(?:import|export) [^;]*from "(\.[^"]*)\.ts"/gm)) {
      add(join(dirname(path), `${target}.d.ts`));
    }
  };
  add(join("npm", "global.d.ts"));
  files.set("mod.d.ts", LIBRARY + files.get("mod.d.ts") + HOST_TYPES);
  rmSync(folder, { recursive: true });
  return [...files].map(([path, text]) => [path.replace(/^npm./, ""), text]);
}
