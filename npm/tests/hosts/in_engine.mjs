// Runs a bundle in a JavaScript engine with no host at all, and prints the value of `result`.
// Usage: node in_engine.mjs vm|quickjs BUNDLE
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { runInNewContext } from "node:vm";
import { hostPackages } from "../../../scripts/tools.mjs";

const [engine, path] = process.argv.slice(2);
// ES2020 has none of these.
const code = `for (const type of [Array, String, Object.getPrototypeOf(Uint8Array)]) {
  for (const name of ["at", "replaceAll", "findLast", "findLastIndex", "isWellFormed"]) delete type.prototype[name];
}
${readFileSync(path, "utf8")}; result`;

if (engine === "vm") console.log(runInNewContext(code));
else {
  const { getQuickJS } = createRequire(`${hostPackages()}/`)("quickjs-emscripten");
  console.log((await getQuickJS()).evalCode(code));
}
