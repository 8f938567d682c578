// The offline page: src/web/ as one file, under a policy that allows no request.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { licencesOf } from "./licences.mjs";
import { root } from "./tools.mjs";

const sourceOf = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** `bundle` gives a file's minified bundle, and the paths that went into it. */
export async function buildPage(bundle) {
  const [{ text: script, inputs }, { text: style }] = await Promise.all(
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
  const licences = [readFileSync(join(root, "LICENSE"), "utf8"), ...licencesOf(inputs)]
    .map((text) => `<!--\n${text}-->\n`);
  return readFileSync(join(root, "src/web/index.html"), "utf8")
    .replace("POLICY", policy.join("; "))
    .replace('<link rel="stylesheet" href="style.css">', () => `<style>${style}</style>`)
    .replace('<script src="start.ts"></script>', () => `<script>${script}</script>`) +
    licences.join("");
}
