// What each library costs to install, and to bundle for base64 alone.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { readJson, root, run } from "../scripts/tools.mjs";

const IMPORTS = {
  "basewise": 'export { decodeBase64, encodeBase64 } from "basewise/base64"',
  "basewise, `/js-base64`": 'export { decode, encode } from "basewise/js-base64"',
  "basewise, the `base64` codec": 'export { base64 } from "basewise/base64"',
  "js-base64": 'export { decode, encode } from "js-base64"',
  "@scure/base": 'export { base64 } from "@scure/base"',
  "@exodus/bytes": 'export { fromBase64, toBase64 } from "@exodus/bytes/base64.js"',
};

function installedSize(name) {
  if (name.startsWith("basewise")) {
    const listing = run("npm", ["pack", "--dry-run", "--json", "--silent"], { stdio: "pipe" });
    return JSON.parse(listing)[0].unpackedSize;
  }
  const folder = join(root, "node_modules", name);
  return readdirSync(folder, { recursive: true }).map((path) => statSync(join(folder, path)))
    .reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
}

function bundledSize(contents) {
  const options = { bundle: true, minify: true, format: "esm", write: false };
  return gzipSync(
    buildSync({ ...options, stdin: { contents, resolveDir: root } }).outputFiles[0].text,
  )
    .length;
}

export function measureSizes() {
  const rows = Object.entries(IMPORTS).map(([name, source]) => [
    name.startsWith("basewise")
      ? name
      : `${name} ${readJson(`node_modules/${name}/package.json`).version}`,
    `${Math.round(installedSize(name) / 1000).toLocaleString("en")} kB`,
    `${(bundledSize(source) / 1000).toFixed(1)} kB`,
  ]);
  return [["Package", "Installed", "Base64 alone, minified and gzipped"], ...rows];
}
