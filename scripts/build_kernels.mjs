// Compiles each assembly/NAME.ts that starts with `// @kernel` into generated/NAME.ts beside it.
// `// @kernel BITS=4,5` sets the constant BITS, and with several values builds NAME4 and NAME5.
// With --check it writes nothing, and fails if a committed binary differs.
import { Buffer } from "node:buffer";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import process from "node:process";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const FLAGS = "-O3 --runtime stub --enable simd --importMemory --noExportMemory --noAssert";

/**
 * Engines build a vector constant anew at each use, in three instructions. So each but zero
 * becomes a mutable global, which a function loads into a local once, at its start.
 */
function hoistVectors(text) {
  const names = new Map();
  const [head, ...functions] = text.split(/(?=\n \(func )/);
  const hoisted = functions.map((code) => {
    const used = new Set();
    const body = code.replace(/\(v128\.const i32x4(?!( 0x0+)+\))[^)]*\)/g, (vector) => {
      if (!names.has(vector)) names.set(vector, `$vector${names.size}`);
      used.add(names.get(vector));
      return `(local.get ${names.get(vector)})`;
    });
    const locals = [...used].map((name) => `(local ${name} v128)`);
    const loads = [...used].map((name) => `(local.set ${name} (global.get ${name}))`);
    return body.replace(
      /^\n.*\n(?: +\(local .*\n)*/,
      (start) => start + locals.join("") + loads.join(""),
    );
  });
  const globals = [...names].map(([vector, name]) => `(global ${name} (mut v128) ${vector})`);
  return head + globals.join("") + hoisted.join("");
}

async function compile(path, bits) {
  let binary;
  const { error, stderr } = await asc.main(
    [
      path,
      "--outFile",
      "kernel.wasm",
      "--use",
      `BITS=${bits}`,
      ...FLAGS.split(" "),
    ],
    { writeFile: (_path, contents) => void (binary = contents) },
  );
  if (error) throw new Error(`${path}: ${stderr}`);
  // `@inline` on a function is not TypeScript, which the formatter and linter need,
  // so a second pass inlines everything.
  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.SignExt);
  binaryen.setAlwaysInlineMaxSize(1000);
  module.optimize();
  const hoisted = binaryen.parseText(hoistVectors(module.emitText()));
  hoisted.setFeatures(module.getFeatures());
  return hoisted.emitBinary();
}

async function generate(sourcePath, suffix, bits) {
  const name = basename(sourcePath, ".ts");
  const folder = join(sourcePath, "../../generated");
  const path = join(folder, `${name}${suffix}.ts`);
  const text = `// Generated from ../assembly/${name}.ts by \`npm run kernels\`. Do not edit.
export default "${Buffer.from(await compile(sourcePath, bits)).toString("hex")}";
`;
  if (!process.argv.includes("--check")) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, text);
  } else if (readFileSync(path, "utf8").replaceAll("\r\n", "\n") !== text) {
    throw new Error(`${path} is not what its source compiles to; run "npm run kernels"`);
  }
}

for (const file of readdirSync("src", { recursive: true })) {
  const path = join("src", file);
  if (!path.endsWith(".ts")) continue;
  const header = /^\/\/ @kernel(?: BITS=([\d,]+))?$/m.exec(readFileSync(path, "utf8"));
  const widths = header ? (header[1] ?? "0").split(",") : [];
  for (const bits of widths) await generate(path, widths.length > 1 ? bits : "", bits);
}
