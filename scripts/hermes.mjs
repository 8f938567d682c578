// Builds and runs a script as React Native 0.76 does: Metro, its Babel preset, and Hermes.
// Usage: node scripts/hermes.mjs SCRIPT. It writes SCRIPT.bundle.js, and prints what that prints.
import { realpathSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import process from "node:process";
import { run, runtimeFolder } from "./tools.mjs";

const PROGRAMS = { linux: "linux64-bin", darwin: "osx-bin", win32: "win64-bin" };

const tools = runtimeFolder("hermes", "--ignore-scripts");
const require = createRequire(`${tools}/`);
const { getDefaultConfig, mergeConfig } = require("@react-native/metro-config");

const entry = realpathSync(process.argv[2]);
const project = dirname(entry);
const presets = [require.resolve("@react-native/babel-preset")];
writeFileSync(join(project, ".babelrc"), JSON.stringify({ presets }));

const config = mergeConfig(getDefaultConfig(project), {
  watchFolders: [project, tools],
  resolver: { nodeModulesPaths: [tools], useWatchman: false },
  // This would bring in React Native itself.
  serializer: { getModulesRunBeforeMainModule: () => [] },
  reporter: { update() {} },
  cacheStores: [],
  maxWorkers: 1,
});
const { code } = await require("metro").runBuild(config, {
  entry,
  platform: "android",
  dev: false,
  minify: true,
});
writeFileSync(`${entry}.bundle.js`, code);

const hermes = join(tools, "hermes-engine-cli", PROGRAMS[process.platform], "hermes");
run(hermes, ["-O", "-w", `${entry}.bundle.js`]);
