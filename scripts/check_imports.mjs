// Checks the direction of imports, and that they have no circles.
import { join } from "node:path";
import { hostPackages, run } from "./tools.mjs";

// It needs a TypeScript with a JavaScript API, so it is installed beside the older ones.
run(join(hostPackages(), ".bin/depcruise"), ["mod.ts", "cli.ts", "src"]);
