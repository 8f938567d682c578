// Runs hermes_rows.mjs in a scratch app that has both libraries installed.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { root, run } from "../scripts/tools.mjs";

export function measureOnHermes(filter = "") {
  const app = mkdtempSync(join(tmpdir(), "basewise-bench-"));
  const copy = (from, to) => cpSync(join(root, from), join(app, to), { recursive: true });
  for (const path of ["package.json", "dist", "js-base64"]) {
    copy(path, `node_modules/basewise/${path}`);
  }
  copy("node_modules/js-base64", "node_modules/js-base64");
  for (const file of ["hermes_rows.mjs", "measure.mjs"]) copy(`bench/${file}`, file);
  const script = join(app, "index.js");
  writeFileSync(script, `require("./hermes_rows.mjs").printRows(${new RegExp(filter)});`);
  try {
    return JSON.parse(run(process.execPath, ["scripts/hermes.mjs", script], { stdio: "pipe" }));
  } finally {
    rmSync(app, { recursive: true });
  }
}
