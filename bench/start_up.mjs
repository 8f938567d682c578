// Times loading a library and making a first call, each in a new process.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root, run } from "../scripts/tools.mjs";
import { median } from "./measure.mjs";

const ROUNDS = 31;
// What is loaded, the function that is called, and the most time as a multiple of js-base64's.
const ENTRIES = [["basewise", "encode", 3], ["basewise/base64", "encodeBase64", 1], [
  "basewise/js-base64",
  "encode",
  1,
]];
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
      (${loader === "import" ? "await " : ""}${loader}(process.argv[2]))[process.argv[3]]("plum");
      const end = performance.now();
      console.log(end - start);`,
    );
  }
  for (const [entry, call, target] of ENTRIES) {
    const cells = Object.values(FILES).flatMap((file) =>
      Object.values(nodes).map((node) => {
        const time = (...words) => Number(run(node, [file, ...words], { cwd, stdio: "pipe" }));
        const rounds = Array.from(
          { length: ROUNDS },
          () => [time(entry, call), time("js-base64", "encode")],
        );
        const ratio = median(rounds.map(([own, other]) => own / other));
        const text = `${ratio.toFixed(1)}×`;
        return `${median(rounds.map(([own]) => own)).toFixed(1)} ms, ${
          Number(ratio.toFixed(1)) > target ? `**${text}**` : text
        }`;
      })
    );
    rows.push([`\`${entry}\``, `≤ ${target}×`, ...cells]);
  }
  rmSync(cwd, { recursive: true });
  const ways = Object.keys(FILES).flatMap((loader) =>
    Object.keys(nodes).map((name) => `\`${loader}\`, ${name}`)
  );
  return [["Entry point", "Target", ...ways], ...rows];
}
