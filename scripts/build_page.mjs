// The offline page: src/web/ as one file, under a policy that allows no request.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./tools.mjs";

// The packages in the page, whose licences must go with it.
const BUNDLED = ["@noble/hashes", "js-yaml", "mime", "pako"];

const sourceOf = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** `bundle` gives a file's minified bundle. */
export async function buildPage(bundle) {
  const [script, style] = await Promise.all(
    ["start.ts", "style.css"].map((name) => bundle(`src/web/${name}`)),
  );
  // In a script element, "<!--" and then "<script" would hide the end tag.
  if (/<\/?script/i.test(script)) throw new Error("The page's script holds a script tag");
  const policy = [
    "default-src 'none'",
    `script-src ${sourceOf(script)} 'wasm-unsafe-eval'`,
    `style-src ${sourceOf(style)}`,
    "img-src blob:",
    "worker-src blob:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const licences = ["LICENSE", ...BUNDLED.map((name) => `node_modules/${name}/LICENSE`)]
    .map((path) =>
      `<!-- ${path.replace("node_modules/", "")}\n${readFileSync(join(root, path), "utf8")}-->\n`
    );
  return readFileSync(join(root, "src/web/index.html"), "utf8")
    .replace("POLICY", policy.join("; "))
    .replace('<link rel="stylesheet" href="style.css">', () => `<style>${style}</style>`)
    .replace('<script src="start.ts"></script>', () => `<script>${script}</script>`) +
    licences.join("");
}
