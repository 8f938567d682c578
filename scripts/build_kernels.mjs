// Compiles src/kernels/assembly/ into src/kernels/generated/.
// With --check it writes nothing, and fails if a committed binary differs.
import { Buffer } from "node:buffer";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

/** Each binary's name, source, and the width of its fields. */
const KERNELS = [
  ...[1, 2, 3, 4, 5, 6].map((bits) => [`bits${bits}`, "bits", bits]),
  ["hex", "hex", 4],
  ["base64", "base64", 6],
  ["base69", "base69", 7],
  ...["base58", "base62x", "base85", "percent", "scan", "wrap"].map((name) => [name, name, 0]),
];
const FLAGS = "-O3 --runtime stub --enable simd --importMemory --noExportMemory --noAssert";

async function compile(name, bits) {
  let binary;
  const { error, stderr } = await asc.main(
    [
      `src/kernels/assembly/${name}.ts`,
      "--outFile",
      "kernel.wasm",
      "--use",
      `BITS=${bits}`,
      ...FLAGS.split(" "),
    ],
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

for (const [name, sourceName, bits] of KERNELS) {
  const path = `src/kernels/generated/${name}.ts`;
  const source =
    `// Generated from ../assembly/${sourceName}.ts by \`npm run kernels\`. Do not edit.
export default "${Buffer.from(await compile(sourceName, bits)).toString("hex")}";
`;
  if (!process.argv.includes("--check")) writeFileSync(path, source);
  else if (readFileSync(path, "utf8") !== source) {
    throw new Error(`${path} is not what its source compiles to; run "npm run kernels"`);
  }
}
