// Checks the direction of imports, and that they have no circles.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { hostPackages, run } from "./tools.mjs";

// It needs a TypeScript with a JavaScript API, so it is installed beside the older ones.
const folder = join(hostPackages(), "dependency-cruiser");
// On Windows, what npm puts in .bin cannot be spawned.
const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
run(process.execPath, [join(folder, bin.depcruise), "mod.ts", "cli.ts", "src"]);
