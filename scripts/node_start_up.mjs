// Node pays about a millisecond for each ES module, and more for each 20 kB that it parses. So
// there, `import` leads to the CommonJS files, and those load the reader when it is first called.
import { posix } from "node:path";

/** The ES module that Node imports for a CommonJS entry point. */
export function importable({ name, exports }) {
  const path = `"../cjs/${name}.js"`;
  const text = exports.length
    ? `import library from ${path};\nexport const { ${exports.join(", ")} } = library;\n`
    : `import ${path};\n`;
  return [`node/${name}.js`, text];
}

/**
 * Two files in place of a CommonJS file that exports only functions: stand-ins, and the code that
 * they load. That code is handed its imports, as a later `require` would start a second engine
 * after Jest's `resetModules`.
 */
export function deferred({ fileName, code, imports, exports }) {
  const codeFile = fileName.replace(/\.js$/, "_code.js");
  const quoted = (file) =>
    `"${posix.relative(posix.dirname(fileName), file).replace(/^(?!\.)/, "./")}"`;
  const standIns = `"use strict";
const imports = { ${imports.map(quoted).map((path) => `${path}: require(${path})`).join(", ")} };
let loaded;
const load = () => loaded || (loaded = require(${quoted(codeFile)})((path) => imports[path], {}));
${exports.map((name) => `exports.${name} = (...args) => load().${name}(...args);\n`).join("")}`;
  return [
    [fileName, standIns],
    [codeFile, `module.exports = (require, exports) => {${code}\nreturn exports;\n};\n`],
  ];
}
