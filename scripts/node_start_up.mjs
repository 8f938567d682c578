// Node pays about a millisecond for each ES module, and more for each 20 kB that it parses. So
// there, `import` and the program use the CommonJS files, which load the reader at its first call.
import { posix } from "node:path";

/** The ES module that Node imports for a CommonJS entry point. */
export function importable({ name, exports }) {
  const path = `"../cjs/${name}.js"`;
  const text = exports.length
    ? `import library from ${path};\nexport const { ${exports.join(", ")} } = library;\n`
    : `import ${path};\n`;
  return [`node/${name}.js`, text];
}

const pathFrom = (user, file) =>
  `"${posix.relative(posix.dirname(user), file).replace(/^(?!\.)/, "./")}"`;

/**
 * Two files in place of a CommonJS file of which `users` import only functions: stand-ins, and the
 * code that they load. That code is handed its imports, as a later `require` would start a second
 * engine after Jest's `resetModules`.
 */
export function deferred({ fileName, code, imports }, users) {
  const exports = [...new Set(users.flatMap((user) => user.importedBindings[fileName] ?? []))];
  const codeFile = fileName.replace(/\.js$/, "_code.js");
  const quoted = (file) => pathFrom(fileName, file);
  const standIns = `"use strict";
const imports = { ${imports.map(quoted).map((path) => `${path}: require(${path})`).join(", ")} };
let loaded;
const load = () => loaded || (loaded = require(${quoted(codeFile)})((path) => imports[path], {}));
exports.loaded = load;
${exports.map((name) => `exports.${name} = (...args) => load().${name}(...args);\n`).join("")}`;
  return [
    [fileName, standIns],
    [codeFile, `module.exports = (require, exports) => {${code}\nreturn exports;\n};\n`],
  ];
}

/** A file that takes a deferred one's own exports, which may be classes and constants too. */
export function withLoaded({ fileName }, user) {
  const required = `require(${pathFrom(user.fileName, fileName)})`;
  return { ...user, code: user.code.replaceAll(required, `${required}.loaded()`) };
}
