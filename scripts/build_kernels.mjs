// Compiles src/kernels/assembly/ into src/kernels/generated/.
// With --check it writes nothing, and fails if a committed binary differs.
import { Buffer } from "node:buffer";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const KERNELS = ["bits", "base69", "base85", "wrap", "scan"];
const FLAGS = "-O3 --runtime stub --enable simd --importMemory --noExportMemory --noAssert";

async function compile(name) {
  let binary;
  const { error, stderr } = await asc.main(
    [`src/kernels/assembly/${name}.ts`, "--outFile", "kernel.wasm", ...FLAGS.split(" ")],
    { writeFile: (_path, contents) => void (binary = contents) },
  );
  if (error) throw new Error(`${name}: ${stderr}`);
  // `@inline` on a function is not TypeScript, which the formatter and linter need,
  // so a second pass inlines everything.
  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.SignExt);
  binaryen.setAlwaysInlineMaxSize(1000);
  module.optimize();
  return module.emitBinary();
}

for (const name of KERNELS) {
  const path = `src/kernels/generated/${name}.ts`;
  const source = `// Generated from ../assembly/${name}.ts by \`npm run kernels\`. Do not edit.
const binary: string =
  "${Buffer.from(await compile(name)).toString("base64")}";
export default binary;
`;
  if (!process.argv.includes("--check")) writeFileSync(path, source);
  else if (readFileSync(path, "utf8") !== source) {
    throw new Error(`${path} is not what its source compiles to; run "npm run kernels"`);
  }
}
