// The licences that must go with bundled packages.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readJson, root } from "./tools.mjs";

/** `inputs` are the paths that esbuild read, counted from the project's root. */
export function licencesOf(inputs) {
  const folders = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const { name, version } = readJson(`${folder}/package.json`);
    const files = readdirSync(join(root, folder)).filter((file) => /^licen[cs]e/i.test(file));
    if (!files.length) throw new Error(`${name} has no licence file`);
    const texts = files.map((file) => readFileSync(join(root, folder, file), "utf8").trim());
    return `${name} ${version}\n\n${texts.join("\n\n")}\n`;
  });
}

/** The same, as one text file. */
export function licenceFileOf(inputs) {
  return licencesOf(inputs).join(`\n${"-".repeat(80)}\n\n`);
}
