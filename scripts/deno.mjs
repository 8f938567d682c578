// Runs a Deno subcommand with the npm adapters: node scripts/deno.mjs SUBCOMMAND [ARGUMENTS]
// "start" runs the command line, and "test" or "test:quick" runs that task of deno.json, or with
// arguments only those tests.
import { spawn } from "node:child_process";
import { constants } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { adapterConfig, denoPath, readJson, root } from "./tools.mjs";

const [subcommand, ...rest] = process.argv.slice(2);
const deno = denoPath();
const config = adapterConfig();
const options = { cwd: root, stdio: "inherit", env: { ...process.env } };
let args = [subcommand, config, ...rest];

if (subcommand === "start") {
  // Clack reads the environment, and `edit` runs an editor. Paths count from where the user ran npm.
  args = [
    "run",
    config,
    "--allow-read",
    "--allow-write",
    "--allow-env",
    "--allow-run",
    join(root, "cli.ts"),
    ...rest,
  ];
  options.cwd = process.env.INIT_CWD ?? process.cwd();
} else if (subcommand === "doc") {
  // This one takes its imports only from an import map, and would download every npm package.
  args = ["doc", "--import-map=npm/import_map.json", "--no-npm", ...rest];
} else if (subcommand in readJson("deno.json").tasks) {
  const task = readJson("deno.json").tasks[subcommand].split(" ").slice(2);
  args = ["test", config, ...task.filter((word) => !rest.length || word.startsWith("-")), ...rest];
  // The tests start the command line with the same flags.
  options.env.BASEWISE_DENO_FLAGS = config;
}

const child = spawn(deno, args, options);
// On Windows, Ctrl-C reaches Deno by itself, and `kill` would end it before it has cleaned up.
const passOn = (signal) => process.platform !== "win32" && child.kill(signal);
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => passOn(signal));
child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
