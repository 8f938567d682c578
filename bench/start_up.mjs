// Times loading a library and making a first call, each in a new process.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root, run } from "../scripts/tools.mjs";
import { median } from "./measure.mjs";

const ROUNDS = 31;
const TARGET = 3;
const FILES = { import: "use.mjs", require: "use.cjs" };

/** `nodes` maps names to programs. */
export function measureStartUp(nodes) {
  const cwd = mkdtempSync(join(tmpdir(), "basewise-bench-"));
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(root, join(cwd, "node_modules/basewise"));
  symlinkSync(join(root, "node_modules/js-base64"), join(cwd, "node_modules/js-base64"));
  const rows = [];
  for (const [loader, file] of Object.entries(FILES)) {
    writeFileSync(
      join(cwd, file),
      `const start = performance.now();
      (${loader === "import" ? "await " : ""}${loader}(process.argv[2])).encode("plum");
      const end = performance.now();
      console.log(end - start);`,
    );
    for (const [name, node] of Object.entries(nodes)) {
      const time = (library) => Number(run(node, [file, library], { cwd, stdio: "pipe" }));
      const rounds = Array.from({ length: ROUNDS }, () => [time("basewise"), time("js-base64")]);
      const ratio = median(rounds.map(([own, other]) => own / other));
      const times = [0, 1].map((who) =>
        `${median(rounds.map((round) => round[who])).toFixed(1)} ms`
      );
      rows.push([
        `\`${loader}\`, ${name}`,
        ...times,
        ratio > TARGET ? `**${ratio.toFixed(2)}×**` : `${ratio.toFixed(2)}×`,
      ]);
    }
  }
  rmSync(cwd, { recursive: true });
  return [["Work", "basewise", "js-base64", `Time ratio, target ≤ ${TARGET}×`], ...rows];
}
