// Prints a table, and puts it in docs/performance.md.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { root, run } from "../scripts/tools.mjs";

const PAGE = join(root, "docs/performance.md");

export function asMarkdown([head, ...rows]) {
  return [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |\n`).join("");
}

/** Replaces the table that follows `<!-- bench: NAME -->`. */
export function writeTable(name, markdown) {
  const page = readFileSync(PAGE, "utf8");
  const place = new RegExp(`(<!-- bench: ${name} -->\\n\\n)(?:\\|.*\\n)+`);
  if (!place.test(page)) throw new Error(`docs/performance.md has no table marked ${name}`);
  writeFileSync(PAGE, page.replace(place, (_table, mark) => mark + markdown));
  run(process.execPath, ["scripts/deno.mjs", "fmt", "--quiet", PAGE]);
}
